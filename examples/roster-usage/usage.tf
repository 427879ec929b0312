data "ard_usage" "person" {
  for_each = { for email, person in ard_roster.team.users : email => person if person.active }
  user_id  = ard_roster.team.user_ids[each.key]
}

output "dollars_spent" {
  value = { for email, usage in data.ard_usage.person : email => usage.cost.total_imagery_cost }
}
