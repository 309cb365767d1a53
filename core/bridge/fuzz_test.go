//go:build linux

package bridge

import (
	"context"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.bug.st/serial"

	"cavaco/internal/trial"
)

// recorded is a controller that gives some replies, one at each read, and is then gone. Every link takes it for its port.
type recorded struct {
	serial.Port
	replies []string
}

func (r *recorded) Read(into []byte) (int, error) {
	if len(r.replies) == 0 {
		return 0, io.EOF
	}
	n := copy(into, r.replies[0])
	r.replies = r.replies[1:]
	return n, nil
}

func (*recorded) Write(data []byte) (int, error)     { return len(data), nil }
func (*recorded) Close() error                       { return nil }
func (*recorded) Drain() error                       { return nil }
func (*recorded) SetReadTimeout(time.Duration) error { return nil }

func telegram(command, payload string) string {
	return "\x00\x00\x00" + string([]byte{byte(len(payload))}) + command + payload + "\f"
}

// Whatever a controller answers, a transfer ends, and says how. A form feed divides the replies.
func FuzzReplies(f *testing.F) {
	ok := telegram("T_OK", "")
	logIn := ok + telegram("S_VR", "TNC640\x00") + telegram("S_PR", strings.Repeat("\x10", 120)) + ok + ok + ok
	for link, replies := range map[string][]string{
		GRBL: {"Grbl 1.1h ['$' for help]\r\n\f<Idle|MPos:1.0,2.0,3.0|WCO:0,0,1>\r\n\f$13=0\n$32=0\n$130=500\n$131=500\n$132=500\nok\n\f\f" +
			"ok\nok\n[MSG:a]\n\f<Run|WPos:1,2,3>\nok\n\f<Hold:0|MPos:1,2,3>\n\ferror:20\n\f<Hold:0>\n"},
		LinuxCNC: {strings.ReplaceAll("HELLO ACK EMCNETSVR 1.1|SET VERBOSE ACK|SET ECHO ACK|SET ENABLE ACK|USER_LINEAR_UNITS MM|ESTOP OFF|MACHINE ON|JOINT_HOMED YES YES YES|"+
			"PROGRAM_STATUS IDLE|ERROR OK|SET MODE ACK|ESTOP OFF|MACHINE ON|PROGRAM_STATUS IDLE|ERROR OK|REL_ACT_POS 1 2 3|SET MDI ACK|ERROR OK|SET ABORT ACK|", "|", "\r\n\f")},
		Fanuc: {"\x11\f\f\x13\f\x11\f\x15", "\x12%\nO1\nM30\n\f%\x14"},
		LSV2: {
			logIn + telegram("T_ER", "\x01\x20") + strings.Repeat(ok, 3) + telegram("S_FL", "0 BEGIN PGM\x00") + telegram("T_FD", ""),
			logIn + telegram("S_RI", "\x00\x01") + telegram("S_RI", "\x00\x031.5\x002\x003\x00X\x00Y\x00Z\x00") + telegram("S_FL", "a\x00") + telegram("T_FD", ""),
		},
	} {
		for _, seed := range replies {
			f.Add(link, seed)
		}
	}
	proved := map[string]*Job{}
	for _, link := range Links {
		j, err := Prove(trial.Job(f, setup, head+"G1 X5 F900|M30"), Request{Profile: Profile{Link: link, Address: "recorded", MDI: link == LinuxCNC}, Rays: 500})
		require.NoError(f, err)
		proved[link] = j
	}
	f.Fuzz(func(t *testing.T, link, replies string) {
		j := proved[link]
		if j == nil {
			return
		}
		// With a port in place, the wire opens nothing.
		recording := func() *wire {
			return &wire{Profile: j.request.Profile, log: io.Discard, port: &recorded{replies: strings.Split(replies, "\f")}}
		}
		j.Arm()
		transfer, err := start(context.Background(), j, recording(), false)
		require.NoError(t, err)
		<-transfer.Over()
		status := transfer.Status()
		require.GreaterOrEqual(t, status.State, Done)
		require.Less(t, status.Tip.Len(), 1e9)
		trial.Worded(t, status.Says)

		switch control := (&tnc{session: &session{wire: recording()}}); {
		case link == Fanuc:
			_, err = receiveTape(control.wire, func() error { return nil })
		case link == LSV2 && control.logIn() == nil:
			report, _ := control.report()
			report.Tip()
			_, err = control.download("A.H")
		}
		trial.Worded(t, worded(err))
	})
}
