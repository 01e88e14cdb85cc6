import os
import subprocess
import sys

import pytest

ADD = "add LMS --issuer {0} --client-id 1 --auth-url {0}/auth --token-url {0}/token --keys-url {0}/keys"


@pytest.mark.parametrize("command", ["invite --url https://grader.example.edu", ADD.format("https://lms.example.edu")])
def test_a_registration_names_the_data_folder_that_holds_it(command, tmp_path):
    own = {name: value for name, value in os.environ.items() if not name.startswith("GRADER_")}
    arguments = [sys.executable, "-m", "grader", "lti", *command.split()]
    done = subprocess.run(arguments, capture_output=True, text=True, check=True, env=own | {"GRADER_DATA": "elsewhere"})
    assert "Only a server whose data folder is elsewhere knows of it." in done.stderr
    assert (tmp_path / "elsewhere" / "heatgrader.sqlite3").is_file()
