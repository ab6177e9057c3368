#include "base/unicode.h"

#include "base/file.h"

#include <iconv.h>
#include <string.h>

uint32_t unicode_next(const char **cursor) {
  const unsigned char lead = (unsigned char)*(*cursor)++;
  if (lead < 0x80)
    return lead;
  if (lead < 0xC2 || lead > 0xF4)
    return REPLACEMENT_CHARACTER;
  unsigned more = 1U + (lead >= 0xE0) + (lead >= 0xF0);
  uint32_t character = lead & (0x3FU >> more);
  for (; more && ((unsigned char)**cursor & 0xC0) == 0x80; more--)
    character = character << 6 | ((unsigned char)*(*cursor)++ & 0x3FU);
  return more ? REPLACEMENT_CHARACTER : character;
}

static const struct {
  uint32_t character;
  const char *name;
} greek[] = {
    {0x3B1, "alpha"},   {0x3B2, "beta"},   {0x3B3, "gamma"}, {0x3B4, "delta"},  {0x3B5, "epsilon"},
    {0x3F5, "epsilon"}, {0x3B6, "zeta"},   {0x3B7, "eta"},   {0x3B8, "theta"},  {0x3B9, "iota"},
    {0x3BA, "kappa"},   {0x3BB, "lambda"}, {0x3BC, "mu"},    {0x0B5, "mu"},     {0x3BD, "nu"},
    {0x3BE, "xi"},      {0x3C0, "pi"},     {0x3C1, "rho"},   {0x3C3, "sigma"},  {0x3C4, "tau"},
    {0x3C5, "upsilon"}, {0x3C6, "phi"},    {0x3C7, "chi"},   {0x3C8, "psi"},    {0x3C9, "omega"},
    {0x393, "Gamma"},   {0x394, "Delta"},  {0x398, "Theta"}, {0x39B, "Lambda"}, {0x39E, "Xi"},
    {0x3A0, "Pi"},      {0x3A3, "Sigma"},  {0x3A6, "Phi"},   {0x3A8, "Psi"},    {0x3A9, "Omega"}};

const char *unicode_greek_name(uint32_t character) {
  for (size_t i = 0; i < COUNT(greek); i++)
    if (greek[i].character == character)
      return greek[i].name;
  return NULL;
}

size_t unicode_length(const char *text) {
  size_t length = 0;
  for (; *text; length++)
    unicode_next(&text);
  return length;
}

// In UTF-8 each of these letters has two bytes.
bool unicode_add_greek(Text *text, const char *name) {
  FOR_EACH(letter, greek, COUNT(greek))
    if (string_is(letter->name, name)) {
      text_printf(text, "%c%c", (int)(0xC0 | letter->character >> 6),
                  (int)(0x80 | (letter->character & 0x3F)));
      return true;
    }
  return false;
}

bool unicode_is_greek_name(const char *name, size_t length) {
  for (size_t i = 0; i < COUNT(greek); i++)
    if (strlen(greek[i].name) == length && strncmp(greek[i].name, name, length) == 0)
      return true;
  return false;
}

// Detects the encoding from a byte-order mark, or from the zero byte that UTF-16 puts in a leading
// ASCII character. Returns NULL if there is neither.
static const char *marked_encoding(const Text *raw) {
  const char *bytes = text_string(raw);
  if (raw->length >= 4 && (!memcmp(bytes, "\xFF\xFE\0\0", 4) || !memcmp(bytes, "\0\0\xFE\xFF", 4)))
    return "UTF-32";
  if (string_starts(bytes, "\xFF\xFE") || string_starts(bytes, "\xFE\xFF"))
    return "UTF-16";
  if (raw->length >= 2 && (!bytes[0] || !bytes[1]))
    return bytes[0] ? "UTF-16LE" : "UTF-16BE";
  return string_starts(bytes, "\xEF\xBB\xBF") ? "UTF-8" : NULL;
}

static bool convert(const char *encoding, const Text *raw, Text *utf8) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1) {
    // UTF-8 is built in, so only a lack of memory can be the cause.
    utf8->arena->exhausted |= string_is(encoding, "UTF-8");
    return false;
  }
  char *in = raw->bytes;
  size_t in_left = raw->length;
  bool advancing = true;
  utf8->length = 0;
  while (in_left && advancing) {
    char chunk[4096];
    char *out = chunk;
    size_t out_left = sizeof chunk;
    advancing = iconv(converter, &in, &in_left, &out, &out_left) != (size_t)-1 || out != chunk;
    text_append(utf8, chunk, sizeof chunk - out_left);
  }
  return iconv_close(converter) == 0 && !in_left;
}

static bool is_space(uint32_t c) {
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000;
}

static bool is_invisible(uint32_t c) {
  return c == 0xFEFF || c == 0x200B || c == 0x2060 || c == 0x1A; // 0x1A ends a DOS file.
}

static bool normalise(const Text *utf8, const char *file, Text *clean, Error *error) {
  Place place = {.file = file, .line = 1};
  const char *end = text_string(utf8) + utf8->length;
  for (const char *cursor = text_string(utf8); cursor < end;) {
    const char *start = cursor;
    const uint32_t c = unicode_next(&cursor);
    if (is_invisible(c) || (c == '\r' && *cursor == '\n'))
      continue;
    if (c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029) {
      text_add(clean, "\n");
      place.line++;
    } else if (is_space(c))
      text_add(clean, " ");
    else if (c < ' ' && c != '\t')
      return REJECT_AT(error, place, "control character 0x%02X; save the file as plain text", c);
    else
      text_append(clean, start, (size_t)(cursor - start));
  }
  return true;
}

const char *unicode_decode(Arena *arena, const char *file, const Text *raw, Error *error) {
  Text utf8 = {.arena = arena}, clean = {.arena = arena};
  const char *marked = marked_encoding(raw);
  const bool converted =
      marked ? convert(marked, raw, &utf8)
             : convert("UTF-8", raw, &utf8) || (!arena->exhausted && convert("CP1252", raw, &utf8));
  TRY(arena_ok(arena, error));
  TRY(converted || REJECT_AT(error, (Place){.file = file},
                             "this is not UTF-8, UTF-16 or Windows-1252 text; save it as UTF-8"));
  TRY(normalise(&utf8, file, &clean, error) && arena_ok(arena, error));
  return text_string(&clean);
}

const char *unicode_read_file(Arena *arena, const char *path, Error *error) {
  Text raw = {.arena = arena};
  TRY(file_read(path, MAX_INPUT_BYTES, &raw, error));
  return unicode_decode(arena, path, &raw, error);
}
