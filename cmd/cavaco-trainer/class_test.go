//go:build !js

package main

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"cavaco/web/classroom"
)

func (t *tab) visit(path string) { t.do(chromedp.Navigate(t.url + path)) }

func (t *tab) shows(text string) {
	t.Helper()
	t.until(fmt.Sprintf(`document.readyState == "complete" && document.body.textContent.includes(%q)`, text))
}

// follow clicks something that leads to another page.
func (t *tab) follow(css string) {
	t.Helper()
	eval[bool](t, `window.confirm = () => true; window.left = true`)
	t.do(chromedp.Click(chromedp.CSS(css)))
	t.until(`!window.left && document.readyState == "complete"`)
}

func (t *tab) toClass() {
	t.do(chromedp.MouseClickXY(t.place("class", 0.5)))
	t.until(`document.getElementById("sign-out") && document.readyState == "complete"`)
}

// submit takes fields as name and value in turn.
func (t *tab) submit(form string, fields ...string) {
	t.Helper()
	for i := 0; i < len(fields); i += 2 {
		eval[string](t, fmt.Sprintf(`document.querySelector(%q).elements[%q].value = %q`, form, fields[i], fields[i+1]))
	}
	t.follow(form + " button")
}

// stored is all that a browser keeps for the site, but for the site itself.
const stored = `(async () => {
	let all = JSON.stringify([localStorage, sessionStorage, document.cookie]);
	const done = request => new Promise(resolve => request.onsuccess = () => resolve(request.result));
	for (const {name} of await indexedDB.databases()) {
		const db = await done(indexedDB.open(name));
		for (const store of db.objectStoreNames) all += JSON.stringify(await done(db.transaction(store).objectStore(store).getAll()));
	}
	return all.replace(/[\[\]{}",]/g, "");
})()`

func TestAClassFromTheFirstStartToExportedGrades(t *testing.T) {
	findBrowser(t)
	class, err := classroom.Open(classroom.Options{Data: t.TempDir(), Trainer: siteHandler(t, true), Log: log.New(os.Stderr, "", 0)})
	require.NoError(t, err)
	// While it is down nothing arrives. After that, the first answer to a submission is lost.
	var down atomic.Bool
	var submissions atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if down.Load() {
			panic(http.ErrAbortHandler)
		} else if strings.HasSuffix(r.URL.Path, "/1/assignments/1") && submissions.Add(1) == 1 {
			class.ServeHTTP(httptest.NewRecorder(), r)
			panic(http.ErrAbortHandler)
		}
		class.ServeHTTP(w, r)
	}))
	t.Cleanup(func() { server.Close(); _ = class.Close() })
	invitation, err := class.FirstInvitation()
	require.NoError(t, err)

	teacher := newTabAt(t, "pt-BR", server.URL)
	teacher.visit(invitation)
	teacher.submit("#invitation", "name", "Instrutora", "password", "uma senha comprida")
	teacher.submit("#add-class", "name", "Turma B")
	code := teacher.text("code")
	teacher.submit("#roster", "names", "Nº\tNome\n1\tAluna Um\n2\t=Aluno <b>Dois\n3\tAluno Três")

	teacher.open(atRomi).drop("slot.json", slotSetup, "slot.nc", slotProgram)
	teacher.untilText("screen", "O0007")
	teacher.click("speed-end", "CYCLE START")
	teacher.untilText("notes", "Concluído")
	teacher.activate("files")
	eval[bool](teacher, fmt.Sprintf(`!document.querySelector(%q).click()`, selector("publish")))
	teacher.shows("Nunca recebem o seu programa")
	teacher.submit("#publish", "title", "Rasgo", "task", "Faça o rasgo.")
	teacher.shows("Rasgo")
	teacher.shot("class-instructor-pt")
	teacher.visit("/class/classes/1")
	teacher.submit("#assign", "lesson", "1", "allowed", "3")
	teacher.submit("#assign", "lesson", "romi-lines", "minutes", "40", "due", "2099-01-02T10:30")
	teacher.visit("/class/classes/1/code")
	teacher.shot("class-code-pt")
	teacher.visit("/class/classes/1/board")

	join := func(language, name string) (student *tab, secret string) {
		student = newTabAt(t, language, server.URL)
		student.visit("/class/?code=" + code)
		student.shot("class-welcome-" + language)
		student.submit("#join", "name", name)
		secret = student.text("secret")
		student.follow("#go-on")
		student.follow(`a[href^="/?assignment=1"]`)
		student.loaded().untilText("lesson", "Faça o rasgo.")
		return student, secret
	}
	one, secret := join("pt-BR", "aluna um")
	one.shot("class-lesson-pt")
	one.untilKept("site")
	down.Store(true)
	one.drop("meu.nc", strings.Replace(slotProgram, "O0007", "O0033", 1))
	one.untilText("screen", "O0033")
	one.click("lesson-check", "lesson-check")
	one.untilText("lesson", "A entrega espera neste computador")
	// The page comes back without the server, and the class's own pages do not.
	one.untilAllKept()
	one.open("?assignment=1").untilText("notes", "ainda não enviado espera neste computador")
	one.shot("class-offline-pt")
	assert.Contains(t, eval[string](one, stored), "O0033")
	assert.NotContains(t, fmt.Sprint(eval[[]string](one, keptNames)), "/class")
	assert.False(t, eval[bool](one, `fetch("/class/").then(() => true, () => false)`))
	down.Store(false)
	one.open("?assignment=1").untilText("screen", "O0033")
	one.untilText("lesson", "100")
	assert.Contains(t, one.text("lesson"), "Entregas: 1/3")
	one.shot("class-result-pt")
	one.toClass()
	one.submit("#sign-out")
	assert.Empty(t, eval[string](one, stored))
	assert.GreaterOrEqual(t, submissions.Load(), int32(2))

	two, _ := join("en", "=Aluno <b>Dois")
	two.drop("mine.nc", strings.Replace(slotProgram, "G1", "G0", 1))
	two.untilText("screen", "O0007")
	two.click("tab-machine", "speed-end", "hand", "CYCLE START")
	two.untilText("notes", "Crash")
	two.click("lesson-check", "lesson-check")
	two.untilText("lesson", "Not yet")
	teacher.until(`document.querySelector(".hand .alarm") && document.querySelector(".hand img")?.naturalWidth && document.querySelector("#mistakes li")`)
	teacher.shot("class-board-pt")
	teacher.open("?watch=2").untilText("notes", "Colisão")
	teacher.shot("class-watch-pt")
	teacher.toClass()
	teacher.open("?show=1").click("show")
	two.untilText("lesson", "The instructor's machine")
	teacher.click("show")
	two.untilText("lesson", "Handed in")

	teacher.visit("/class/attempts/2")
	teacher.do(chromedp.Click(chromedp.CSS(".faulty")))
	teacher.submit("#comment", "text", "Aqui é G1.")
	teacher.shot("class-attempt-pt")
	teacher.visit("/class/assignments/1?lang=en")
	teacher.submit(`form[action$="students/2"]`, "score", "55")
	teacher.shot("class-assignment-en")
	teacher.visit("/class/classes/1")
	teacher.shot("class-class-en")
	assert.Equal(t, "Nome;Rasgo;Avanço rápido e cortes retos\n'=Aluno <b>Dois;55;\nAluna Um;100;\nAluno Três;;\n",
		eval[string](teacher, `fetch(document.querySelector("a[href$='pt-BR'][href*=grades]").href).then(r => r.text())`))

	// The first student comes back at the second one's computer.
	two.toClass()
	two.shot("class-student-en")
	two.follow("a.attempt")
	two.shows("Aqui é G1.")
	two.submit("#sign-out")
	two.submit("#return", "secret", secret)
	two.open("?assignment=1").untilText("screen", "O0033")
}
