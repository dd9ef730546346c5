/* SPDX-License-Identifier: GPL-2.0-only */
/* The little that the pure parts need of the kernel, for a build on the host. */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <ctype.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>

#define u8 __UINT8_TYPE__
#define u16 __UINT16_TYPE__
#define u32 __UINT32_TYPE__
#define u64 __UINT64_TYPE__
#define ktime_t __INT64_TYPE__

#define EINVAL 22
#define fallthrough __attribute__((__fallthrough__))
#define READ_ONCE(value) (value)
#define WRITE_ONCE(place, value) ((place) = (value))
#define BIT(n) (1UL << (n))
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#define min(a, b) ({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b) ({ __auto_type c_ = (a); __auto_type d_ = (b); c_ > d_ ? c_ : d_; })
#define min_t(type, a, b) min((type)(a), (type)(b))
#define max_t(type, a, b) max((type)(a), (type)(b))
#define clamp(value, low, high) min(max(value, low), high)
#define hweight8(bits) __builtin_popcount((u8)(bits))
#define div_u64(a, b) ((a) / (b))
#define DIV_ROUND_UP(a, b) (1 + ((a) - 1) / (b))

/* Time is in milliseconds here. */
#define KTIME_MAX INT64_MAX
#define ktime_to_ms(time) (time)
#define ms_to_ktime(ms) (ms)
#define ktime_add_ms(time, ms) ((time) + (ms))
#define ktime_before(a, b) ((a) < (b))

static inline u32 jhash2(const u32 *words, u32 count, u32 hash)
{
	while (count--)
		hash = (hash ^ *words++) * 16777619;
	return hash;
}

#define DECLARE_BITMAP(name, bits) unsigned long name[((bits) + 63) / 64]
#define test_bit(n, map) shim_bit(map, n)
#define __set_bit(n, map) shim_fill(map, n, 1, true)
#define __clear_bit(n, map) shim_fill(map, n, 1, false)
#define bitmap_set(map, start, n) shim_fill(map, start, n, true)
#define bitmap_clear(map, start, n) shim_fill(map, start, n, false)
#define bitmap_zero(map, n) shim_fill(map, 0, n, false)

static inline bool shim_bit(const unsigned long *map, size_t n)
{
	return map[n / 64] >> n % 64 & 1;
}

static inline void shim_fill(unsigned long *map, size_t n, size_t count, bool on)
{
	for (; count--; n++)
		map[n / 64] = on ? map[n / 64] | BIT(n % 64) : map[n / 64] & ~BIT(n % 64);
}

static inline bool shim_next(const unsigned long *map, size_t size, unsigned int *n)
{
	while (*n < size && !shim_bit(map, *n))
		++*n;
	return *n < size;
}

#define for_each_set_bit_from(n, map, size) \
	for (unsigned int *n_ = &(n); shim_next(map, size, n_); ++*n_)

static inline int fls(unsigned int bits)
{
	return bits ? 32 - __builtin_clz(bits) : 0;
}

static inline int hex_to_bin(unsigned char digit)
{
	if (!isxdigit(digit))
		return -1;
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

#endif
