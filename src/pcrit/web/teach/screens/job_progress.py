"""The progress bar."""

from typing import Annotated

from fastapi import APIRouter, Depends, Response

from pcrit.practice.coach import NotFound
from pcrit.web.teach.jobs import Job
from pcrit.web.teach.visit import TheVisit

router = APIRouter()


def _job(visit: TheVisit, job_id: str) -> Job:
    job = visit.site.jobs.find(job_id)
    if not job or not job.folder.is_relative_to(visit.course.path):
        raise NotFound("That work has ended, or the server was stopped before it did.")
    return job


TheJob = Annotated[Job, Depends(_job)]


@router.get("/jobs/{job_id}")
def progress_page(visit: TheVisit, job: TheJob) -> Response:
    if not job.ended.is_set():
        return visit.page("job.html", job=job, running=[])
    if job.result is not None:
        return visit.go(f"{job.then}/{job.id}")
    return visit.go(job.then, job.error or job.outcome, job.notes, failed=bool(job.error))


@router.get("/jobs/{job_id}/state")
def state(job: TheJob) -> dict[str, object]:
    return {"task": job.task, "done": job.done, "total": job.total, "ended": job.ended.is_set()}


@router.post("/jobs/{job_id}")
def stop(visit: TheVisit, job: TheJob) -> Response:
    job.is_stopping = True
    return visit.go(f"/jobs/{job.id}")
