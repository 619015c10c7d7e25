from io import BytesIO

import pypdfium2
import pytest
import weasyprint
from PIL import Image, ImageChops, ImageFilter

from pcrit.figures.figure import draw_figure
from pcrit.figures.png_and_pdf import to_pdf, to_png
from tests.chapters.columns.figures.samples import CURVES, LOADINGS, SECTIONS


def by_weasyprint(drawing):
    style = f"@page{{size:{drawing.width}pt {drawing.height}pt;margin:0}}body{{margin:0}}svg{{display:block}}"
    return weasyprint.HTML(string=f"<style>{style}</style>{drawing.svg}").write_pdf()


@pytest.mark.parametrize("engine", [to_pdf, by_weasyprint])
@pytest.mark.parametrize(
    "sample", [CURVES[0], LOADINGS[0], SECTIONS[-1]], ids=lambda sample: sample.kind.name
)
def test_both_pdf_engines_draw_what_the_png_shows(sample, engine):
    drawing = draw_figure(sample, solved=True)
    (page,) = pypdfium2.PdfDocument(engine(drawing))
    assert page.get_size() == pytest.approx((drawing.width, drawing.height), abs=0.01)
    pictures = page.render(scale=3).to_pil(), Image.open(BytesIO(to_png(drawing)))
    blurred = [picture.convert("L").filter(ImageFilter.GaussianBlur(3)) for picture in pictures]
    assert blurred[0].getextrema()[0] < 160
    assert ImageChops.difference(*blurred).getextrema()[1] < 45
