"""What a page may load, where it may post, and who may frame it."""

from collections.abc import Sequence


def content_policy(
    framed_by: Sequence[str] = (), posts_to: Sequence[str] = (), *, has_frames: bool = False
) -> str:
    """The instructor's pages have frames, in which they show a paper or a report."""
    own = "'self'"
    ancestors = " ".join(dict.fromkeys([own] * has_frames + [*framed_by])) or "'none'"
    return (
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; font-src data:; "
        f"img-src 'self' data:; connect-src 'self'; form-action {' '.join([own, *posts_to])}; "
        f"base-uri 'none'; {f'frame-src {own}; ' * has_frames}frame-ancestors {ancestors}"
    )
