"""What the steps share: the state of the workspace, and how a job is shown."""

from dataclasses import dataclass
from datetime import date

import streamlit as st

from dagster_project.reports.dashboard import blocks
from dagster_project.reports.dashboard.view import View
from dagster_project.reports.dashboard.work import tasks
from dagster_project.reports.dashboard.work.jobs import Job, Jobs

PROGRESS_SECONDS = 1


@dataclass
class Desk:
    """`seen` is the fingerprint of the files, and `is_current` whether the warehouse was built from them."""

    view: View
    jobs: Jobs
    files: list[str]
    seen: str
    is_current: bool
    month: date | None = None

    @property
    def is_busy(self) -> bool:
        return self.jobs.is_running(tasks.settle, tasks.close)

    @property
    def checked(self) -> tasks.Checked | None:
        """Never that of files that have changed since."""
        job = self.jobs.latest(tasks.check)
        return job.result if job and job.seen == self.seen else None

    def show_job(self, job: Job | None, *, is_outdated: bool = False) -> None:
        """Its bar while it runs, and afterwards why it failed, unless that is of other files."""
        if job and job.is_running:
            _bar(self.view, job)
        elif job is None or is_outdated:
            return
        elif job.refusal:
            blocks.refusal(self.view, job.refusal)
        elif job.result is None:
            blocks.notice(self.view.word("crashed"), "alert")


@st.fragment(run_every=PROGRESS_SECONDS)
def _bar(view: View, job: Job) -> None:
    if not job.is_running:
        st.rerun()
    st.progress(job.position.share, view.word(f"stage.{job.position.stage}"))
