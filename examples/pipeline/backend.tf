# The state must outlast a run: without it, the roster cannot tell who has left. Any backend with locking will do.
terraform {
  backend "s3" {
    bucket       = "your-state-bucket"
    key          = "ard.tfstate"
    region       = "eu-west-1"
    use_lockfile = true
  }
}
