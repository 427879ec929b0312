# Import by email or by user id. The user may be active or inactive.
terraform import ard_user.ada ada@example.org
