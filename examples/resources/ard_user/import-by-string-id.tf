import {
  to = ard_user.ada
  id = "ada@example.org"
}
