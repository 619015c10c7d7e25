import pytest

from pcrit.errors import PcritError
from pcrit.templates.catalogue import list_templates


@pytest.mark.parametrize("kind", [str, lambda path: path], ids=["text", "path"])
def test_a_lone_folder_is_not_taken_for_a_list(tmp_path, kind):
    with pytest.raises(PcritError, match="must be a list"):
        list_templates(kind(tmp_path))
