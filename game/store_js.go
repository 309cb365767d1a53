package game

import (
	"slices"
	"syscall/js"
	"unsafe"

	"cavaco/core/message"
	"cavaco/core/source"
	"cavaco/internal/pause"
)

// place is a record of the page's store.js.
type place struct {
	name     string
	revision int
}

func (p *place) open(_ Options, name string, elsewhere func()) ([]byte, *message.Message) {
	kept, ok := await(window.Get("cavacoStore").Call("load", name))
	if !ok {
		return nil, message.New("store.denied", kept.Get("name").String())
	}
	*p = place{name, kept.Get("revision").Int()}

	// A new tab calls out, and any that is there answers.
	if kind := window.Get("BroadcastChannel"); kind.Truthy() {
		channel := kind.New("cavaco-" + name)
		listen(channel, "message", func(event js.Value) {
			if event.Get("data").String() == "new" {
				channel.Call("postMessage", "here")
			} else {
				elsewhere()
			}
		})
		channel.Call("postMessage", "new")
	}
	data := make([]byte, kept.Get("data").Length())
	js.CopyBytesToGo(data, kept.Get("data"))
	return data, nil
}

func bytesOf(data []byte) js.Value {
	array := window.Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// mostCopied is how many bytes the page's thread is given to copy at a time.
const mostCopied = 1 << 20

// storable is bytes, or a Blob if there are many: bytes are copied on the page's thread whenever their record is read or written.
func storable(data []byte) (value js.Value) {
	if len(data) <= mostCopied {
		return bytesOf(data)
	}
	patiently(nil, func() { value = blobOf(data) })
	return value
}

func blobOf(data []byte) js.Value {
	var parts []any
	for part := range slices.Chunk(data, mostCopied) {
		parts = append(parts, window.Get("Blob").New([]any{bytesOf(part)}))
		pause.After(len(part))
	}
	return window.Get("Blob").New(parts, map[string]any{"type": "application/octet-stream"})
}

func (p *place) write(data []byte) *message.Message {
	reason, ok := await(window.Get("cavacoStore").Call("save", p.name, p.revision, storable(data)))
	if ok {
		p.revision++
		return nil
	}
	switch name := reason.Get("name").String(); name {
	case "ConflictError":
		return message.New("store.conflict")
	case "QuotaExceededError":
		return message.New("store.full")
	default:
		return message.New("store.denied", name)
	}
}

// Hand gives the user a file, and says where it is.
func Hand(_ Options, file *source.File) *message.Message {
	urls := window.Get("URL")
	link := document.Call("createElement", "a")
	link.Set("href", urls.Call("createObjectURL", blobOf(unsafe.Slice(unsafe.StringData(file.Text), len(file.Text)))))
	link.Set("download", file.Name)
	link.Call("click")
	window.Call("setTimeout", urls.Get("revokeObjectURL").Call("bind", urls, link.Get("href")), 60_000)
	return message.New("store.downloaded", file.Name)
}
