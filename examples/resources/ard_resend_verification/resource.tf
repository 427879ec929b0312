resource "ard_resend_verification" "analyst" {
  email   = "analyst@example.org"
  trigger = "2027-01-05" # Change this to send another invitation.
}
