"""Lays a scan over its blank page: first by the codes, then by the print itself, which shows any curl."""

from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np

from pcrit.classroom.printings.page_code import CODE_SIZE, code_origin
from pcrit.scans.code_finder import Corners
from pcrit.scans.greyscale import SCALE, Array, evenly_lit, shrunk

_HALF = 2  # patches are matched at half size, where a pixel is about a point
_PATCH, _SEARCH = 18, 14  # half-widths, at that size
_LEAST_LIKENESS = 0.55
_LEAST_SHARE = 0.5  # of the patches, that must be found
_CURL_REACH = 75 * SCALE
_CODE_SLACK = 12 * SCALE
_CELL = 24


class _Fit(NamedTuple):
    to_scan: Array
    """A homography from the blank page's pixels to the scan's."""
    points: Array
    shifts: Array
    """How far from each point its print was found, beyond what the homography says."""
    share: float


class Aligned(NamedTuple):
    picture: Array
    """Evenly lit, and pixel for pixel like the blank page."""
    share: float
    """How much of the print was found."""


def align(scan: Array, blank: Array, corners: Corners) -> Aligned | None:
    """None if the scan does not look like that page. It needs no code, but is quicker with two or more."""
    on_page, in_scan = _code_points(blank, corners)
    small = cv2.GaussianBlur(_halved(blank), (0, 0), 0.8)
    points = _landmarks(small)
    best = None
    for guess in _guesses(scan, blank, on_page, in_scan):
        fit = _refined(scan, small, points, guess)
        if fit and corners:
            # A code that peeps out from the sheet below must not claim the sheet on top.
            off = np.linalg.norm(_mapped(np.linalg.inv(fit.to_scan), in_scan) - on_page, axis=1)
            fit = fit if off.min() < _CODE_SLACK else None
        if fit and (not best or fit.share > best.share):
            best = fit
        if best and best.share > 0.85:
            break
    if not best or best.share < _LEAST_SHARE:
        return None
    return Aligned(evenly_lit(_flattened(scan, blank.shape, best)), best.share)


def _code_points(blank: Array, corners: Corners) -> tuple[Array, Array]:
    height, width = (side / SCALE for side in blank.shape)
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * CODE_SIZE
    on_page = [(square + code_origin(corner, width, height)) * SCALE for corner in corners]
    return np.array(on_page).reshape(-1, 2), np.array(list(corners.values())).reshape(-1, 2)


def _guesses(scan: Array, blank: Array, on_page: Array, in_scan: Array) -> Iterator[Array]:
    if len(on_page) >= 12:
        if (matrix := cv2.findHomography(on_page, in_scan)[0]) is not None:
            yield matrix
    elif len(on_page):
        # One or two codes say too little about perspective, and a copier has none.
        rigid = cv2.estimateAffinePartial2D(on_page, in_scan, ransacReprojThreshold=1000)[0]
        if rigid is not None:
            yield np.vstack([rigid, (0, 0, 1)])
    if (matched := _by_features(scan, blank)) is not None:
        yield matched
    if len(on_page) == 8 and (matrix := cv2.findHomography(on_page, in_scan)[0]) is not None:
        yield matrix


def _by_features(scan: Array, blank: Array) -> Array | None:
    """Slow, but at any angle and from any side."""
    finder = cv2.SIFT.create(3000)
    found = []
    for picture, longest in ((blank, 1000), (scan, 1200)):
        small = shrunk(picture, longest)
        spots, looks = finder.detectAndCompute(evenly_lit(small), None)
        if len(spots) < 8:
            return None
        found.append((np.array([spot.pt for spot in spots]) * (len(picture) / len(small)), looks))
    (on_page, page_looks), (in_scan, scan_looks) = found
    nearest = cv2.BFMatcher().knnMatch(page_looks, scan_looks, k=2)
    pairs = np.array([(a.queryIdx, a.trainIdx) for a, b in nearest if a.distance < 0.8 * b.distance])
    if len(pairs) < 8:
        return None
    slack = max(scan.shape) / 250
    matrix = cv2.findHomography(on_page[pairs[:, 0]], in_scan[pairs[:, 1]], cv2.USAC_MAGSAC, slack)[0]
    return None if matrix is None else np.asarray(matrix)


def _halved(picture: Array) -> Array:
    return cv2.resize(picture, None, fx=1 / _HALF, fy=1 / _HALF, interpolation=cv2.INTER_AREA)


def _landmarks(small: Array) -> Array:
    """Corners in the print, spread over the page."""
    inside = np.zeros_like(small)
    inside[_PATCH:-_PATCH, _PATCH:-_PATCH] = 255
    points = cv2.goodFeaturesToTrack(small, 160, 0.02, 2 * _PATCH, mask=inside, blockSize=5)
    return np.empty((0, 2), int) if points is None else points.reshape(-1, 2).astype(int)


def _refined(scan: Array, small: Array, landmarks: Array, to_scan: Array) -> _Fit | None:
    """Each round finds the landmarks near where the last one put them."""
    fit = None
    for _ in range(4):
        if not _is_a_view(to_scan, small.shape):
            break
        size = (small.shape[1] * _HALF, small.shape[0] * _HALF)
        seen = cv2.warpPerspective(scan, to_scan, size, flags=cv2.WARP_INVERSE_MAP | cv2.INTER_LINEAR)
        points, found = _matched(small, cv2.GaussianBlur(_halved(seen), (0, 0), 0.6), landmarks)
        if len(points) < 6:
            break
        shifts = found - points
        agree = _agreeing(points, shifts)
        fit = _Fit(to_scan, points[agree], shifts[agree], agree.sum() / len(landmarks))
        if agree.sum() < 6 or (fit.share > 0.8 and np.abs(fit.shifts).max() < _SEARCH * _HALF / 2):
            break
        better = cv2.findHomography(points[agree], found[agree], cv2.RANSAC, 6 * SCALE)[0]
        if better is None:
            break
        to_scan = to_scan @ better
    return fit


def _is_a_view(to_scan: Array, small: tuple[int, ...]) -> bool:
    """Whether a camera could see a page so: not folded over, and not shrunk to a speck."""
    outline = _mapped(to_scan, np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * small[::-1] * _HALF)
    outline = outline.astype(np.float32)
    return (
        bool(np.isfinite(outline).all()) and cv2.isContourConvex(outline) and cv2.contourArea(outline) > 1e4
    )


def _matched(small: Array, seen: Array, landmarks: Array) -> tuple[Array, Array]:
    """The landmarks that were found, and where, at full size."""
    seen = np.pad(seen, _SEARCH, "edge")
    pairs = []
    for x, y in landmarks:
        patch = small[y - _PATCH : y + _PATCH, x - _PATCH : x + _PATCH]
        around = seen[y - _PATCH : y + _PATCH + 2 * _SEARCH, x - _PATCH : x + _PATCH + 2 * _SEARCH]
        likeness, (dx, dy) = best_match(around, patch)
        if likeness > _LEAST_LIKENESS:
            pairs.append((x, y, x + dx - _SEARCH, y + dy - _SEARCH))
    table = np.array(pairs, float).reshape(-1, 4) * _HALF
    return table[:, :2], table[:, 2:]


def best_match(around: Array, patch: Array) -> tuple[float, tuple[float, float]]:
    """How like the patch the best place is, up to 1, and that place to a fraction of a pixel."""
    scores = cv2.matchTemplate(around, patch, cv2.TM_CCOEFF_NORMED)
    _, likeness, _, (x, y) = cv2.minMaxLoc(scores)
    return likeness, (_summit(scores[y], x), _summit(scores[:, x], y))


def _summit(scores: Array, at: int) -> float:
    if not 0 < at < len(scores) - 1:
        return at
    before, here, after = map(float, scores[at - 1 : at + 2])
    return at + (after - before) / (2 * (2 * here - before - after) + 1e-9)


def _agreeing(points: Array, shifts: Array) -> Array:
    """Paper bends smoothly, so a landmark that moves unlike its neighbours has found the wrong print."""
    apart = np.linalg.norm(points[:, None] - points[None], axis=2)
    nearest = np.argsort(apart, axis=1)[:, 1:6]
    off = np.linalg.norm(shifts - np.median(shifts[nearest], axis=1), axis=1)
    distance = np.take_along_axis(apart, nearest, axis=1).mean(axis=1)
    return np.asarray(off < 1.5 * SCALE + 0.02 * distance)


def _flattened(scan: Array, shape: tuple[int, ...], fit: _Fit) -> Array:
    rows, columns = (-(-side // _CELL) for side in shape)
    grid = (np.mgrid[:columns, :rows].T.reshape(-1, 2) + 0.5) * _CELL - 0.5
    shifts = _spread(fit.points, fit.shifts, grid)
    coarse = _mapped(fit.to_scan, grid + shifts).reshape(rows, columns, 2).astype(np.float32)
    places = cv2.resize(coarse, None, fx=_CELL, fy=_CELL)[: shape[0], : shape[1]]
    step = float(np.linalg.norm(coarse[rows // 2, 1] - coarse[rows // 2, 0])) / _CELL
    if step > 1.5:  # or a thin stroke could fall between the samples
        scan = cv2.GaussianBlur(scan, (0, 0), 0.35 * step)
    return cv2.remap(scan, places[..., 0], places[..., 1], cv2.INTER_LINEAR, borderValue=(255,))


def _spread(points: Array, shifts: Array, grid: Array) -> Array:
    """The smoothest field that nearly passes through the shifts, by ridge regression."""

    def closeness(places: Array) -> Array:
        squares = (places**2).sum(1)[:, None] + (points**2).sum(1) - 2 * places @ points.T
        squares = squares.astype(np.float32) / _CURL_REACH**2
        return np.asarray(np.exp(-np.minimum(squares / 2, 30)) + 4 * np.exp(-squares / 32))

    weights = np.linalg.solve(closeness(points) + 0.1 * np.eye(len(points)), shifts)
    return np.asarray(closeness(grid) @ weights)


def _mapped(matrix: Array, points: Array) -> Array:
    return cv2.perspectiveTransform(points.reshape(-1, 1, 2).astype(float), matrix).reshape(-1, 2)
