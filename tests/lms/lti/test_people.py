import pytest

from pcrit.lms.lti.people import role_among

LIS = "http://purl.imsglobal.org/vocab/lis/v2"
ASSISTANT = f"{LIS}/membership/Instructor#TeachingAssistant"


@pytest.mark.parametrize(
    ("roles", "role"),
    [
        ([f"{LIS}/membership#Learner", f"{LIS}/institution/person#Instructor"], "student"),
        ([f"{LIS}/membership#Learner", f"{LIS}/system/person#Administrator"], "student"),
        ([f"{LIS}/membership#Learner", ASSISTANT], "student"),
        ([f"{LIS}/membership/Learner#Instructor"], "student"),
        (["Learner"], "student"),
        ([ASSISTANT], "instructor"),
        ([f"{LIS}/membership#Learner", f"{LIS}/membership#Instructor"], "instructor"),
        (["Instructor"], "instructor"),
        ([f"{LIS}/institution/person#Administrator", f"{LIS}/institution/person#Student"], None),
        ([f"{LIS}/membership#Mentor", f"{LIS}/membership#ContentDeveloper"], None),
        (["https://other.example.edu/membership#Instructor"], None),
    ],
)
def test_only_a_role_in_the_course_counts(roles, role):
    assert role_among(roles) == role
