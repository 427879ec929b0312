locals {
  team = provider::ard::check_roster(flatten([
    for file in fileset(path.module, "teams/*.csv") : [
      for email, person in provider::ard::decode_roster(filebase64("${path.module}/${file}")) : merge(person, { email = email })
    ]
  ]))
}
