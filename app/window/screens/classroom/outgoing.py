"""What the Class page makes: spreadsheets, PDFs, a remedial lesson and the class's accent."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from app.i18n import tr
from app.usecases.classroom import accent, gradebook
from app.usecases.classroom.remedial import make_remedial_lesson
from app.usecases.classroom.report import ClassReport
from app.usecases.classroom.spreadsheet import write_csv, write_xlsx
from app.window.kit.dialogs import ask_to_save
from app.window.screens.classroom import printing, sheets
from app.window.screens.classroom.desk import Desk
from app.window.screens.classroom.dialogs import accent_outcome, ask_choice, ask_hand_out
from lessons.archive import ARCHIVE_SUFFIX, write_archive
from lessons.library import Bundle, LessonEntry
from lessons.model import Lesson
from recognizer.units import Progress

SHEETS = (sheets.sounds_sheet, sheets.items_sheet, sheets.pupils_sheet, sheets.attempts_sheet)
"""In the order of the tabs."""


class Outgoing:
    def __init__(self, page: Desk) -> None:
        self._page, self._core, self._worker = page, page.context.core, page.context.worker

    def export_workbook(self) -> None:
        if (report := self._page.report) and (path := self._ask_path(report.class_name, ".xlsx")):
            self._export(
                path, lambda fresh, _: write_xlsx([make(fresh) for make in SHEETS], path, printing.paper_fill)
            )

    def export_csv(self) -> None:
        tab = self._page.tabs.currentIndex()
        if (report := self._page.report) and (
            path := self._ask_path(f"{report.class_name} - {self._page.tabs.tabText(tab)}", ".csv")
        ):
            self._export(path, lambda fresh, _: write_csv(SHEETS[tab](fresh), path))

    def export_pdfs(self) -> None:
        """Into a new subfolder, so that no file of the teacher's is replaced."""
        if (report := self._page.report) and (
            chosen := QFileDialog.getExistingDirectory(self._page, tr("A PDF for each pupil…"))
        ):
            now = self._core.clock()
            folder = Path(chosen, f"{printing.file_stem(report.class_name)} {now:%Y-%m-%d %H.%M}")
            self._export(folder, lambda fresh, progress: printing.write_reports(fresh, folder, now, progress))

    def export_pdf(self) -> None:
        if (pupil := self._page.pupils.pupil) and (path := self._ask_path(pupil.name, ".pdf")):

            def write(fresh: ClassReport, _: Progress) -> None:
                own = next(each for each in fresh.pupils if each.pupil.id == pupil.id)
                printing.write_report(fresh, own, path, self._core.clock())

            self._export(path, write)

    def make_remedial_lesson(self) -> None:
        def title(sounds: Sequence[str]) -> str:
            return tr("Extra practice: {sounds}").format(sounds=" ".join(map(sheets.sound_name, sounds)))

        if report := self._page.report:
            self._page.job.start(
                tr("Making a lesson…"),
                lambda _: make_remedial_lesson(self._core, report, title),
                self._offer_lesson,
            )

    def adapt(self) -> None:
        page, core = self._page, self._core
        if page.report is None or page.school_class is None:
            return
        class_id, language = page.school_class.id, page.report.scope.language
        codes, chosen = accent.first_languages(page.report) or [""], 0
        if len(codes) > 1:
            detail = tr("An accent is made for one first language at a time.")
            names = [sheets.language_title(code) for code in codes]
            answer = ask_choice(page, tr("Which pupils?"), detail, names, tr("Adapt"))
            if answer is None:
                return
            chosen = answer

        def work(progress: Progress) -> tuple[accent.AccentResult, list[LessonEntry]]:
            result = accent.adapt_to_class(core, class_id, language, codes[chosen], progress)
            progress("", 0, 0)  # Adapting itself cannot be stopped, but its result can be dropped.
            return result, [each for each in core.library.listing(language).lessons if not each.built_in]

        page.job.start(tr("Listening to the class…"), work, lambda made: self._offer_accent(*made))

    def _offer_lesson(self, lesson: Lesson | None) -> None:
        if lesson is None:
            self._page.banner.show_message(tr("No sound stands out as weak enough for a lesson of its own."))
            return

        def save() -> None:
            if path := self._ask_path(lesson.title.replace("/", ""), ARCHIVE_SUFFIX):
                self._save(path, lambda _: write_archive(Bundle((lesson,)), path))

        self._page.context.library_changed.emit()
        text = tr("“{title}” is in your library, with {n} items.").format(
            title=lesson.title, n=len(lesson.items)
        )
        self._page.banner.show_message(text, "success", (tr("Save to hand out…"), save))

    def _offer_accent(self, result: accent.AccentResult, lessons: list[LessonEntry]) -> None:
        page, made = self._page, result.accent
        if made is None:
            page.banner.show_message(accent_outcome(result), "caution")
            return

        def offer() -> None:
            page.banner.show_message(accent_outcome(result), "success", (tr("Save to hand out…"), save))

        def save() -> None:
            ids = ask_hand_out(page, result, lessons)
            name = tr("Accent of {name}").format(name=page.report.class_name if page.report else "")
            if ids is not None and (path := self._ask_path(name, ARCHIVE_SUFFIX)):
                self._save(path, lambda _: accent.hand_out(self._core, made, ids, path))
            else:
                offer()

        offer()

    def _ask_path(self, name: str, suffix: str) -> Path | None:
        return ask_to_save(self._page, tr("Save"), printing.file_stem(name), suffix)

    def _export(self, path: Path, write: Callable[[ClassReport, Progress], object]) -> None:
        """Reads the report again, after the marks that are still on their way to the disk."""
        page = self._page
        if page.school_class and page.report:
            class_id, scope = page.school_class.id, page.report.scope
            page.recordings.save()
            self._worker.run(
                lambda: gradebook.overview(self._core, class_id, scope).report,
                lambda report: self._save(path, lambda progress: write(report, progress)),
                owner=page,
                on_error=page.banner.show_error,
                ordered=True,
            )

    def _save(self, path: Path, write: Callable[[Progress], object]) -> None:
        def saved(_: object) -> None:
            self._page.banner.show_message(tr("Saved as {path}").format(path=path), "success")

        self._page.job.start(tr("Saving…"), write, saved)
