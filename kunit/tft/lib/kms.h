/* SPDX-License-Identifier: GPL-2.0-only */
/* The DRM card of whichever driver binds a simulated panel, through bare ioctls. */
#ifndef KMS_H
#define KMS_H

#include <drm/drm.h>
#include <drm/drm_fourcc.h>

#include "fbtest.h"

#define KMS_COMPATIBLE	"auxlcd,st7789v-drm"

/**
 * struct buffer - pixels that a card can show
 * @canvas: where they are, in the form that draw_rect() and the like take
 * @handle: of their GEM object
 * @size: of that object
 * @format: if not RGB565 or XRGB8888
 * @fb: their DRM framebuffer
 * @x: the column that is shown at the left
 * @y: the row that is shown at the top
 */
struct buffer {
	struct panel canvas;
	__u32 handle;
	size_t size;
	__u32 format, fb;
	int x, y;
};

/**
 * struct card - an open card
 * @p: its panel
 * @fd: the device, with atomic commits allowed
 * @crtc: the only one
 * @connector: likewise
 * @plane: likewise
 * @info: the connector's description
 * @mode: its first mode
 * @sequence: of the last event
 * @stop_before_commit: the process stops just before an atomic commit's own ioctl
 */
struct card {
	struct panel p;
	int fd;
	__u32 crtc, connector, plane;
	struct drm_mode_get_connector info;
	struct drm_mode_modeinfo mode;
	__u32 sequence;
	bool stop_before_commit;
};

/**
 * struct change - one property in a commit; a list ends with all 0
 * @object: its owner
 * @name: its name
 * @value: the new one
 */
struct change {
	__u32 object;
	const char *name;
	__u64 value;
};

/* False if the panel has no card. The rest abort if the bench fails. */
bool card_open(struct card *c);
/* Add a node for our DRM module, and open its card. */
bool card_start(struct card *c);
void card_close(struct card *c);
void card_remove(struct card *c);

/* A mapped dumb buffer on any DRM device, with no framebuffer. */
struct buffer buffer_dumb(int fd, int width, int height, int depth);
/* Give it one, whose pixels start at @offset. Returns 0 or -errno. */
int buffer_add(struct card *c, struct buffer *b, __u32 offset);
/* Both, in the size of the screen and full of noise. */
struct buffer buffer_new(struct card *c, int depth, __u64 *seed);
void buffer_copy(struct buffer *to, const struct buffer *from);
void buffer_free(struct card *c, struct buffer *b);

/* These return 0 or -errno. Only card_flip_start() returns before the commit ends. */
int card_set_mode(struct card *c, struct buffer *b);
int card_flip_start(struct card *c, struct buffer *b);
int card_flip(struct card *c, struct buffer *b);
int card_commit_list(struct card *c, const struct change *changes);
#define card_commit(c, ...) card_commit_list(c, (struct change[]){ __VA_ARGS__, {} })
int card_dpms(struct card *c, int level);
int card_dirty(struct card *c, struct buffer *b, struct drm_clip_rect *clips, int count);

/* Wait for that many vblanks. The reply's type is 0xff if that is refused. */
struct drm_wait_vblank_reply card_vblank(struct card *c, int count);

/* Give @b, whose memory is @dma_buf, a framebuffer on the card, and close @dma_buf. */
int buffer_import(struct card *c, struct buffer *b, int dma_buf);

/* The time stamp of the next flip event, or 0 if none comes in @ms. */
__u64 card_event(struct card *c, int ms);
__u32 card_blob(struct card *c, const void *data, size_t size);

/* Is the panel lit and at rest, with @b on it pixel for pixel and no rule broken? */
bool card_shows(struct card *c, const struct buffer *b);

#endif
