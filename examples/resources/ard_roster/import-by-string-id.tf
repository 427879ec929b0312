import {
  to = ard_roster.team
  id = "9600000000000000001"
}
