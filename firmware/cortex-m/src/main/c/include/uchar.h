/* newlib lacks this header, of which TeaVM's output needs the types. */
#ifndef UCHAR_H
#define UCHAR_H

#include <stdint.h>
#include <wchar.h>

typedef uint_least16_t char16_t;
typedef uint_least32_t char32_t;

size_t c16rtomb(char *out, char16_t unit, mbstate_t *state);
size_t mbrtoc16(char16_t *out, const char *text, size_t length, mbstate_t *state);

#endif
