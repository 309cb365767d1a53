package sinumerik_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"cavaco/core/job"
	"cavaco/core/source"
	"cavaco/internal/trial"
)

func TestAnyTextEndsOrHasAnAlarm(t *testing.T) {
	words := strings.Fields(`| | | | | | G0 G1 G2 G3 G33 G41 G42 G40 G18 G91 G96 G4 X5 X-9 Y7 Z-3 Z4 I3 K2 CR=9 AR=90 AP=30 RP=4 ANG=45 RND=1 CHF=1 RNDM=2 TURN=2 S90 F9 T1 M6 M5 M17 D0 ` +
		`AA: BB: REPEAT AA BB P2 GOTOB GOTOF IF ELSE ENDIF WHILE ENDWHILE LOOP ENDLOOP UNTIL FOR TO ENDFOR R1 R1=1 = ( ) [ " , - / DEF REAL PROC MCALL % ROT SCALE MIRROR ` +
		`CYCLE81(5,0,1,-2) HOLES1(0,0,0,1,1,3) G81 CT CIP $AA_IW[X] é`)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 1500 {
		text := "T1 M6|G1 X1 Z1 S500 M3 F9|"
		for range 1 + random.IntN(9) {
			text += words[random.IntN(len(words))] + " "
		}
		control, setup := job.SinumerikMill, millSetup
		if i%2 == 0 {
			control, setup = job.SinumerikLathe, latheSetup
		}
		assert.Contains(t, []string{"end", "alarm"}, traced(t, control, setup, text+"|M30").Last().Op, text)
	}
}

func FuzzTrace(f *testing.F) {
	for _, seed := range []string{
		`DEF REAL AA[3,2]=SET(1,2)|DEF STRING[9] BB="A"<<2|FOR R1=0 TO 2|AA[R1,1]=POT(R1) MOD 2|ENDFOR|CASE(R1) OF 3 GOTOF CC DEFAULT GOTOF CC|CC: MSG(BB)`,
		`G41 X5 Y5|X20 RND=2|Y20 CHF=1|G2 X30 Y30 CR=10|G3 I-2 J0 Z-3 TURN=2|G1 ANG=45|X50 Y40 ANG=10|CT X60 Y60|CIP X70 Y60 I1=65 J1=64|G1 G40 X0`,
		`TRANS X5|AROT RPL=30|ASCALE X2 Y2|AMIRROR X0|G111 X1 Y2|RP=5 AP=30|G2 AR=90 I2 J0|$P_UIFR[1]=CTRANS(X,2)|$TC_DP6[1,1]=3|G4 F2`,
		`MCALL CYCLE83(5,0,1,-20,,-5,,1,0,0,1,1)|HOLES1(0,0,0,1,5,3)|HOLES2(0,0,10,0,0,4)|MCALL|CYCLE84(5,0,1,-9,,0,3,,1.5,0,200,200)|CYCLE86(5,0,1,-9,,1,3,1,1,1,0)`,
		`POCKET3(5,0,1,-4,40,30,6,0,0,0,2,0.2,0.1,500,100,0,11,5)|POCKET4(5,0,1,-4,15,0,0,2,0.2,0.1,500,100,0,21,5,0,0,2,1)|SLOT1(5,0,1,-3,,3,20,12,0,0,15,0,120,100,500,2,2)`,
		`CYCLE71(5,0,1,-1,0,0,50,40,0,1,8,2,0,500,31,2)|CYCLE72("AA:BB",5,0,1,-4,2,0.2,0,500,100,11,41,2,5,500,2,5)|M30|AA: G1 X0 Y0|X30|Y20|BB: X0`,
		`CYCLE95("AA:BB",2,0.1,0.2,0,0.2,0.1,0.1,9,0,0,1)|M30|AA: G1 X10 Z0|Z-20 RND=1|G2 X20 Z-25 CR=5|BB: G1 X50`,
		`CYCLE93(50,-10,8,5,0,10,10,1,1,-1,-1,0.2,0.2,2,0,5)|CYCLE97(1.5,,0,-20,48,48,2,2,1,0.05,30,0,5,1,3,2)|CYCLE94(20,-20,"E")|G96 S200 LIMS=2000 F0.2|X1|G33 Z-9 K1.5 SF=90`,
		// A huge allowance or nose radius would take the cycle without end.
		`CYCLE95("AA:BB",2,0,0,1EX20,0.2,0.1,0.1,9)|M30|AA: G1 X10 Z0|Z-20|BB: X50`,
		`$TC_DP6[1,1]=1EX20|D1|CYCLE95("AA:BB",2,0,0,0,0.2,0.1,0.1,9)|M30|AA: G1 X10 Z0|Z-20|BB: X50`,
		`AA: G91 X1|BB: Z-1|REPEAT AA BB P3|SUB(2) P2|WHILE R2<3|R2=R2+1|ENDWHILE|M30|%_N_SUB_SPF|PROC SUB(REAL LEN) SAVE|IF LEN>1|X=IC(LEN)|ELSE|ENDIF|RET`,
	} {
		f.Add(seed, strings.Contains(seed, "CYCLE9"), uint16(0), uint8(0))
	}
	f.Fuzz(func(t *testing.T, blocks string, turns bool, which uint16, with uint8) {
		control, setup := job.SinumerikMill, millSetup
		if turns {
			control, setup = job.SinumerikLathe, latheSetup
		}
		text := trial.Extreme(blocks, which, with) + "|M30"
		if !strings.HasPrefix(text, "DEF") {
			text = "T1 D1 " + map[bool]string{false: "M6"}[turns] + "|G1 X60 Z5 S500 M3 F9|" + text
		}
		j, err := job.Prepare(job.Request{
			Control: control, Program: &source.File{Name: "main.mpf", Text: strings.ReplaceAll(text, "|", "\n")},
			Setup: &source.File{Name: "setup.json", Text: setup}, MaxBlocks: 3000,
		})
		if trial.Worded(t, err); err == nil {
			trial.Ends(t, j)
		}
	})
}
