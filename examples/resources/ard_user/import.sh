# By email or by user id, active or not.
terraform import ard_user.ada ada@example.org
