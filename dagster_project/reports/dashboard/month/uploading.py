"""Files go in, after the clerk has seen where to and what they replace."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import PurePosixPath

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from dagster_project.reports.dashboard import blocks, uploads
from dagster_project.reports.dashboard.month.desk import Desk
from dagster_project.reports.dashboard.view import Row


def show(desk: Desk) -> None:
    view, batch = desk.view, st.session_state.setdefault("upload-batch", 0)
    where, what = st.columns([2, 5], gap="large")
    offered = {f"inputs/{folder}": folder for folder in uploads.folders(view.workspace)}
    chosen = where.selectbox(view.word("upload.folder"), list(offered), accept_new_options=True, key="upload-folder")
    folder = offered.get(chosen, (chosen or "").removeprefix("inputs/"))
    # Only another key empties an uploader.
    files = what.file_uploader(view.word("upload.files"), accept_multiple_files=True, key=f"upload-{batch}")
    blocks.note(view.word("upload.hint", folder=folder))
    with st.container():
        if files:
            blocks.table(view, None, [_plan(desk, folder, file.name) for file in files])
            save = partial(_save_all, desk, folder, files)
            st.button(view.word("upload.save"), type="primary", on_click=save, disabled=desk.is_busy)
        else:
            said = st.session_state.get("upload-said", [])
            for tone in dict.fromkeys(tone for _, tone in said):
                blocks.notice("\n".join(text for text, its_tone in said if its_tone == tone), tone)
    if desk.files:
        with st.expander(view.word("aside.title")):
            _offer_to_set_aside(desk)


def _plan(desk: Desk, folder: str, name: str) -> Row:
    view = desk.view
    try:
        file = uploads.destination(view.workspace, folder, name)
    except uploads.NotSaved as refused:
        return {"file": name, "plan": view.word(refused.reason)}
    if file in desk.files:
        return {"file": file, "plan": view.word("upload.replaces")}
    namesakes = [other for other in desk.files if PurePosixPath(other).name == PurePosixPath(file).name]
    said = view.word("upload.namesake", files=", ".join(namesakes)) if namesakes else view.word("upload.adds")
    return {"file": file, "plan": said}


def _save_all(desk: Desk, folder: str, files: Sequence[UploadedFile]) -> None:
    said = [_attempt(desk, file.name, partial(_save, desk, folder, file)) for file in files]
    st.session_state["upload-said"] = said
    st.session_state["upload-batch"] += 1


def _save(desk: Desk, folder: str, upload: UploadedFile) -> str:
    view = desk.view
    file = uploads.destination(view.workspace, folder, upload.name)
    kept = uploads.save(view.workspace, folder, upload.name, upload.getvalue())
    return view.word("upload.replaced", file=file, kept=kept) if kept else view.word("upload.saved", file=file)


def _offer_to_set_aside(desk: Desk) -> None:
    view = desk.view
    # A name that is not valid Unicode cannot be sent to the browser.
    named = {file.encode(errors="replace").decode(): file for file in desk.files}
    shown = st.selectbox(view.word("file"), list(named), index=None, placeholder=view.word("choose"), key="aside")

    def move() -> str:
        kept = uploads.set_aside(view.workspace, named[shown or ""])
        return view.word("aside.done", file=shown, kept=kept.encode(errors="replace").decode())

    def on_click() -> None:
        st.session_state["upload-said"] = [_attempt(desk, shown or "", move)]

    st.button(view.word("aside.button"), on_click=on_click, disabled=shown is None or desk.is_busy)


def _attempt(desk: Desk, name: str, change: Callable[[], str]) -> tuple[str, str]:
    """What to say of it, and in which tone."""
    try:
        return change(), "good"
    except uploads.NotSaved as refused:
        return f"{name}: {desk.view.word(refused.reason)}", "alert"
    except OSError as error:
        return f"{name}: {desk.view.word('not_saved.system', cause=error.strerror)}", "alert"
