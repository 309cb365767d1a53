//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/internal/needs"
	"cavaco/internal/workload"
)

// atBench builds the command, and moves to a new folder with some files, as name and text in turn.
func atBench(b *testing.B, files ...string) (cavaco string) {
	cavaco = filepath.Join(b.TempDir(), "cavaco")
	out, err := exec.Command("go", "build", "-o", cavaco, ".").CombinedOutput()
	require.NoError(b, err, string(out))
	inFolder(b, append(files, "setup.json", workload.Setup)...)
	b.ReportMetric(0, "ns/op")
	return cavaco
}

type cost struct{ seconds, cpuSeconds, megabytes float64 }

// measure gives the fastest of three runs of a command whose output goes to a file. Its memory is read by
// GNU time, because a child of this process would be counted with all that this one holds.
func measure(b *testing.B, command ...string) (best cost) {
	timer := needs.Program(b, "time", "time")
	for range 3 {
		out, err := os.Create("out")
		require.NoError(b, err)
		run, start := exec.Command(timer, append([]string{"-f%M", "-okilobytes"}, command...)...), time.Now()
		run.Stdout = out
		require.NoError(b, run.Run())
		took := time.Since(start).Seconds()
		require.NoError(b, out.Close())
		kilobytes, err := strconv.ParseFloat(strings.TrimSpace(string(read(b, "kilobytes"))), 64)
		require.NoError(b, err)
		if best.megabytes = max(best.megabytes, kilobytes*1024/1e6); best.seconds == 0 || took < best.seconds {
			best.seconds, best.cpuSeconds = took, (run.ProcessState.UserTime() + run.ProcessState.SystemTime()).Seconds()
		}
	}
	return best
}

func BenchmarkTraceBesideLinuxCNC(b *testing.B) {
	million := workload.Surface(1000, 1000)
	for name, programs := range map[string][2]string{
		"million-blocks": {million, million}, "macro-loop": {workload.Loop(200_000), workload.LoopForLinuxCNC(200_000)},
	} {
		b.Run(name, func(b *testing.B) {
			rs274 := needs.Program(b, "linuxcnc-uspace", "rs274")
			ours := measure(b, atBench(b, "ours.nc", programs[0], "theirs.ngc", programs[1]), "trace", "ours.nc")
			theirs := measure(b, rs274, "-g", "theirs.ngc", "theirs.txt")
			b.ReportMetric(ours.seconds, "s")
			b.ReportMetric(theirs.seconds, "s-rs274")
			b.ReportMetric(theirs.seconds/ours.seconds, "times-as-fast")
			b.ReportMetric(ours.megabytes, "MB")
			assert.GreaterOrEqual(b, theirs.seconds/ours.seconds, 5.0)
			assert.Less(b, ours.megabytes, 64.0)
		})
	}
}

func BenchmarkRunTheSurface(b *testing.B) {
	cavaco := atBench(b, "small.nc", workload.Surface(200, 500), "large.nc", workload.Surface(1000, 1000))
	run := func(program string) cost {
		return measure(b, cavaco, "run", "--setup", "setup.json", "--resolution", "0.25", "--stl", "part.stl", program)
	}
	small, large := run("small.nc"), run("large.nc")
	b.ReportMetric(small.seconds, "s")
	b.ReportMetric(small.cpuSeconds/small.seconds, "cores")
	b.ReportMetric(small.megabytes, "MB")
	b.ReportMetric(large.seconds, "s-tenfold")
	b.ReportMetric(large.megabytes, "MB-tenfold")
	b.Log(small, large)
	assert.LessOrEqual(b, small.seconds, 2.5)
	assert.LessOrEqual(b, small.megabytes, 300.0)
	assert.LessOrEqual(b, large.seconds, 10*small.seconds)
}
