package web

import (
	"net/http"
	"net/http/httptest"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyWhatIsNamedByItsContentIsKeptForGood(t *testing.T) {
	handler, err := Handler(fstest.MapFS{"index.html": {Data: []byte("page")}, "store-0123456789ab.js": {Data: []byte("script")}}, false)
	require.NoError(t, err)
	get := func(path, etag string) *httptest.ResponseRecorder {
		request, reply := httptest.NewRequestWithContext(t.Context(), http.MethodGet, path, nil), httptest.NewRecorder()
		request.Header.Set("If-None-Match", etag)
		handler.ServeHTTP(reply, request)
		return reply
	}
	for path, wanted := range map[string][2]string{
		"/": {"page", "no-cache"}, "/store.js": {"script", "no-cache"}, "/store-0123456789ab.js": {"script", "max-age=31536000, immutable"},
	} {
		reply := get(path, "")
		assert.Equal(t, wanted, [2]string{reply.Body.String(), reply.Header().Get("Cache-Control")})
		assert.Equal(t, http.StatusNotModified, get(path, reply.Header().Get("ETag")).Code)
	}
	older := get("/store-ba9876543210.js", "")
	assert.Equal(t, http.StatusNotFound, older.Code)
	assert.Empty(t, older.Header().Get("Cache-Control"))
}
