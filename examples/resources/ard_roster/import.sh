# Import by the account's id. Every active user is imported, and the next plan deactivates
# those who are in neither users nor exempt_emails.
terraform import ard_roster.team 9600000000000000001
