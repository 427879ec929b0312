package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// watchPeak follows the peak resident memory of a program's processes, in kB. Without Linux's /proc it finds none.
func watchPeak(program string) (stop func() int) {
	done, result := make(chan struct{}), make(chan int)
	go func() {
		for peak := 0; ; peak = max(peak, highWaterMark(program)) {
			select {
			case <-done:
				result <- peak
				return
			case <-time.After(50 * time.Millisecond):
			}
		}
	}()
	return func() int {
		close(done)
		return <-result
	}
}

func highWaterMark(program string) (peak int) {
	links, _ := filepath.Glob("/proc/[0-9]*/exe")
	for _, link := range links {
		if target, _ := os.Readlink(link); target != program {
			continue
		}
		status, _ := os.ReadFile(filepath.Join(filepath.Dir(link), "status")) // the process may just have ended
		_, rest, _ := strings.Cut(string(status), "VmHWM:")
		var kB int
		if _, err := fmt.Sscan(rest, &kB); err == nil {
			peak = max(peak, kB)
		}
	}
	return peak
}
