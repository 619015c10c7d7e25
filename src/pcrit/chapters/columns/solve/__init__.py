"""Any column, worked step by step."""

from pcrit.chapters.columns.solve.solved_column import solve

__all__ = ["USAGE", "solve"]

USAGE = """\
METHOD    euler, johnson, rankine, secant, perry, aisc360, ec3 or is800
Section   shape=circle d | tube D d (or t) | square a | rectangle b h
          | box b h t | i or tee b h t_f t_w
          or A with I, r, I_x I_y or r_x r_y
Length    L, or L_x L_y
Supports  ends=pinned-pinned | fixed-free | fixed-pinned | fixed-fixed
          | fixed-guided, or K, or ends_x ends_y, or K_x K_y
Material  E and sigma_y, or material=steel; sigma_pl
          EI, or EI_x EI_y, may stand for E and I
Load      P, FS
rankine   sigma_c, a_R
secant    e, c, e_axis
ec3 is800 curve or curve_x curve_y, gamma_M
--for     the size or length that just carries P × FS; with no P,
          the length at which Euler's formula starts to hold
--plot    the buckling curve, with this column on it"""
