import xlsxwriter


def by_student(intake):
    return {submission.student: submission.answers for submission in intake.submissions}


def warnings(intake):
    """Without the one for parts that a short sample has no column for."""
    return [note for note in intake.notes if "so everyone has a blank" not in note]


def write_tabs(path, tabs, hidden=()):
    """Each worksheet is given as lines of cells between commas."""
    with xlsxwriter.Workbook(path) as workbook:
        for name, text in tabs.items():
            sheet = workbook.add_worksheet(name)
            for number, line in enumerate(text.splitlines()):
                sheet.write_row(number, 0, line.split(","))
            if name in hidden:
                sheet.hide()
    return path
