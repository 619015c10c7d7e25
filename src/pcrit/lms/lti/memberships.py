"""The students of a course, as its LMS lists them."""

from pylti1p3.names_roles import NamesRolesProvisioningService

from pcrit.lms.lti.people import Identifier, Person, PersonClaims, Words, role_among
from pcrit.lms.lti.platform_calls import Connector


class _Member(PersonClaims):
    user_id: Identifier
    roles: tuple[str, ...] = ()
    status: str = "Active"
    lis_person_sourcedid: Words = ""


def enrolled_students(connector: Connector, url: str) -> list[Person]:
    with connector.calling():
        listed = NamesRolesProvisioningService(connector, {"context_memberships_url": url}).get_members()
        members = [_Member.model_validate(member) for member in listed]
    students = (each for each in members if each.status == "Active" and role_among(each.roles) == "student")
    return list(
        {each.user_id: each.person(each.user_id, each.lis_person_sourcedid) for each in students}.values()
    )
