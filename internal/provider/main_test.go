package provider_test

import (
	"testing"

	"terraform-provider-ard/internal/acctest"
)

func TestMain(m *testing.M) { acctest.Main(m) }
