package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// usage is what a program's processes have used.
type usage struct {
	peakKB int           // resident, of the largest
	cpu    time.Duration // of all together
}

// watch samples a program's processes until it is stopped. Without Linux's /proc it finds none.
func watch(program string) (stop func() usage) {
	done, result := make(chan struct{}), make(chan usage)
	go func() {
		byProcess := map[string]usage{}
		for {
			select {
			case <-done:
				result <- total(byProcess)
				return
			case <-time.After(25 * time.Millisecond):
				sampleInto(byProcess, program)
			}
		}
	}()
	return func() usage {
		close(done)
		return <-result
	}
}

func total(byProcess map[string]usage) (sum usage) {
	for _, u := range byProcess {
		sum = usage{max(sum.peakKB, u.peakKB), sum.cpu + u.cpu}
	}
	return sum
}

func sampleInto(byProcess map[string]usage, program string) {
	links, _ := filepath.Glob("/proc/[0-9]*/exe")
	for _, link := range links {
		if target, _ := os.Readlink(link); target != program {
			continue
		}
		dir := filepath.Dir(link)
		earlier := byProcess[dir] // a process that has just ended reads as zero
		byProcess[dir] = usage{max(earlier.peakKB, peakKB(dir)), max(earlier.cpu, cpuTime(dir))}
	}
}

func peakKB(dir string) (kB int) {
	status, _ := os.ReadFile(filepath.Join(dir, "status"))
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	_, _ = fmt.Sscan(rest, &kB)
	return kB
}

func cpuTime(dir string) time.Duration {
	const userTicks, systemTicks, tick = 11, 12, 10 * time.Millisecond // fields after the name, in proc_pid_stat(5)
	stat, _ := os.ReadFile(filepath.Join(dir, "stat"))
	_, afterName, _ := strings.Cut(string(stat), ") ")
	fields := strings.Fields(afterName)
	if len(fields) <= systemTicks {
		return 0
	}
	user, _ := strconv.Atoi(fields[userTicks])
	system, _ := strconv.Atoi(fields[systemTicks])
	return time.Duration(user+system) * tick
}
