"""What the lessons package says about a file, in the interface language."""


from app.window.messages import known, translated
from app.window.widgets import Banner
from recognizer.errors import AccentorError

SENTENCES = (
    known("Line {a}: {b}"),
    known("Lines {a}: {b}"),
    known("skipped, having no text to say."),
    known("skipped, being above the header."),
    known("quotation marks join several lines into one cell."),
    known('a "{a}" was kept as part of the text.'),
    known("the spreadsheet holds a date, which may differ from what was typed."),
    known('the kind is not one that a list can hold, so "{a}" was used.'),
    known("the strictness is none of {a}."),
    known("the {a} is not a usable file in the list's folder, and was left out."),
    known("a pronunciation can be given for a single word only."),
    known("Line {a} was taken for the header, not for an item."),
    known("Line {a} was taken for the title, not for an item."),
    known("Line {a} was taken for an item, but may be a title."),
    known("Line {a} and the rest were read whole. {b}"),
    known('If they hold two columns, add the first line "text,translation".'),
    known("There is no header, so column {a} was taken for the text."),
    known("The text is not English, so the lesson's language was set to {a}."),
    known("Column {a} ({b}) was not used."),
    known("Column {a} was not used."),
    known("{a} media files are not beside the list, such as {b}."),
    known("The file is running text, so each sentence became an item."),
    known('Only the sheet "{a}" was read, of {b}. The studio lets you choose another.'),
    known("{a}, line {b}: commas or semicolons could separate the columns."),
    known('Add a first line such as "text;translation" or "sep=;".'),
    known("{a}, line {b}: a quotation mark is never closed."),
    known("Close or remove it."),
    known("{a}, line {b} has {c} columns instead of {d}."),
    known('Put quotation marks around text that contains "{a}".'),
    known("{a} holds no items."),
    known("Put one word or sentence on each line."),
    known("{a} has more than {b} items."),
    known("Split it into smaller files."),
    known("{a} is damaged, or is not an Excel workbook."),
    known("Save it again as .xlsx or CSV."),
    known("{a} is a kind of document that Accentor cannot read."),
    known("Save the list as .xlsx, CSV or plain text; from Anki, export 'Notes in Plain Text'."),
    known("{a} is damaged or incomplete."),
    known("{a} is damaged, or is not a lesson archive."),
    known("{a} holds a path that leads outside it, so it is not safe."),
    known("Ask for the file again."),
    known("{a} could not be saved: {b}."),
    known("Free some space, or choose another folder."),
    known("The recording is silent."),
    known("Check the microphone, and record it again."),
)


def worded(text: str) -> str:
    return translated(text, SENTENCES)


class FileBanner(Banner):
    def show_error(self, error: AccentorError) -> None:
        super().show_error(AccentorError(worded(error.cause), worded(error.remedy)))
