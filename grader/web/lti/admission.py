"""From a verified launch to the course, activity and work that it opens."""

from django.core.exceptions import PermissionDenied
from django.db import models

from grader.problems import chance
from grader.web.lti import outbox, terms
from grader.web.lti.models import Activity, Course, Deployment, Plan, Work
from grader.web.lti.passes import Pass
from grader.web.lti.protocol import names
from grader.web.lti.protocol.messages import Launch, role_of


def admit(launch: Launch, deployment: Deployment) -> Pass:
    role, who = role_of(launch.roles), (launch.sub, launch.context.id)
    if launch.kind == names.DEEP_LINK:
        assert launch.deep_linking is not None
        if role not in ("instructor", "designer"):
            raise PermissionDenied("Only an instructor can choose problems.")
        if "ltiResourceLink" not in launch.deep_linking.accept_types:
            raise PermissionDenied("This place in the LMS does not take activities. Add an assignment instead.")
        linking = launch.deep_linking
        return Pass("course", _course(launch, deployment).pk, *who, linking.deep_link_return_url, linking.data)
    if role not in ("instructor", "learner"):
        raise PermissionDenied("This activity is for the course's students and instructors.")
    activity = _activity(launch, _course(launch, deployment))
    if role == "instructor":
        return Pass("activity", activity.pk, *who)
    work, _ = Work.objects.get_or_create(activity=activity, user_id=launch.sub)
    refresh(work, name=launch.full_name or work.name, email=launch.email or work.email, has_left=False)
    return Pass("work", work.pk, *who)


def refresh(row: models.Model, **fields: object) -> bool:
    """Write only what differs: most launches change nothing."""
    changed = [name for name, value in fields.items() if getattr(row, name) != value]
    for name in changed:
        setattr(row, name, fields[name])
    row.save(update_fields=changed)
    return bool(changed)


def _course(launch: Launch, deployment: Deployment) -> Course:
    course, _ = Course.objects.get_or_create(deployment=deployment, context_id=launch.context.id)
    members_url = launch.roster.context_memberships_url if launch.roster else course.members_url
    refresh(course, title=launch.context.title or course.title, members_url=members_url)
    return course


def _activity(launch: Launch, course: Course) -> Activity:
    assert launch.link is not None
    plans = Plan.objects.filter(course__deployment__platform=course.deployment.platform)
    if (plan := plans.filter(token=launch.plan_token).first()) is None:
        raise PermissionDenied(
            "No problems have been chosen for this link. An instructor can edit it in the LMS and choose them: "
            "with Select content in Moodle, or with Find in Canvas."
        )
    copied = {name: getattr(plan, name) for name in (*terms.FIELDS, "definition_id")}
    fresh = {"secret": chance.fresh_seed(), "is_open": plan.course_id == course.pk}
    activity, is_new = Activity.objects.get_or_create(
        course=course, link_id=launch.link.id, plan=plan, defaults=copied | fresh
    )
    if refresh(activity, is_current=True) or is_new:
        Activity.objects.filter(course=course, link_id=launch.link.id).exclude(pk=activity.pk).update(is_current=False)
    if grades := launch.grades:
        line_items = grades.lineitems if names.LINE_ITEM_SCOPE in grades.scope else ""
        refresh(activity, line_items=line_items or activity.line_items)
        if refresh(activity, line_item=grades.lineitem or activity.line_item):
            outbox.send_again(activity)
    return activity
