// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>

#include "kms.h"

#define MAX_PROPERTIES	32

static void find_objects(struct card *c)
{
	struct drm_mode_card_res res = {
		.crtc_id_ptr = (uintptr_t)&c->crtc, .count_crtcs = 1,
		.connector_id_ptr = (uintptr_t)&c->connector, .count_connectors = 1,
	};
	struct drm_mode_get_plane_res planes = { (uintptr_t)&c->plane, 1 };

	must(!ioctl(c->fd, DRM_IOCTL_MODE_GETRESOURCES, &res));
	must(!ioctl(c->fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes));
	must(res.count_crtcs == 1 && res.count_connectors == 1 && planes.count_planes == 1);

	/* Asking for no modes makes the driver probe for them. */
	for (int modes = 0; modes < 2; modes++) {
		c->info = (struct drm_mode_get_connector){
			.connector_id = c->connector,
			.modes_ptr = (uintptr_t)&c->mode, .count_modes = modes,
		};
		must(!ioctl(c->fd, DRM_IOCTL_MODE_GETCONNECTOR, &c->info));
	}
}

bool card_open(struct card *c)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	char path[64];
	glob_t found;

	snprintf(path, sizeof(path), "/sys/bus/spi/devices/spi7.%d/drm/card*", c->p.cs);
	if (glob(path, 0, NULL, &found))
		return false;
	snprintf(path, sizeof(path), "/dev/dri%s", strrchr(found.gl_pathv[0], '/'));
	globfree(&found);

	c->fd = open(path, O_RDWR | O_CLOEXEC);
	must(c->fd > 0 && !ioctl(c->fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic));
	find_objects(c);
	c->p.var.xres = c->mode.hdisplay;
	c->p.var.yres = c->mode.vdisplay;
	return true;
}

bool card_start(struct card *c)
{
	c->p.compatible = KMS_COMPATIBLE;
	panel_add(&c->p);
	/* Suppliers probe in the background. */
	if (c->p.nodes) {
		sleep_ms(1000);
		must(!file_write("/sys/bus/spi/drivers_probe", "spi7.%d", c->p.cs));
	}
	return card_open(c);
}

void card_close(struct card *c)
{
	if (c->fd)
		close(c->fd);
	c->fd = 0;
}

void card_remove(struct card *c)
{
	panel_remove(&c->p);
	card_close(c);
}

struct buffer buffer_dumb(int fd, int width, int height, int depth)
{
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = depth };
	struct drm_mode_map_dumb map = {};
	struct buffer b = {};

	must(!ioctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) && dumb.width == width);
	map.handle = dumb.handle;
	must(!ioctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map));

	b.handle = dumb.handle;
	b.size = dumb.size;
	b.canvas.var.xres = width;
	b.canvas.var.yres = height;
	b.canvas.var.yres_virtual = height;
	b.canvas.var.bits_per_pixel = depth;
	b.canvas.fix.line_length = dumb.pitch;
	b.canvas.map = mmap(NULL, b.size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, map.offset);
	must(b.canvas.map != MAP_FAILED);
	return b;
}

int buffer_add(struct card *c, struct buffer *b, __u32 offset)
{
	const struct fb_var_screeninfo *var = &b->canvas.var;
	__u32 usual = var->bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	struct drm_mode_fb_cmd2 cmd = {
		.width = var->xres, .height = var->yres,
		.pixel_format = b->format ?: usual,
		.handles = { b->handle }, .pitches = { b->canvas.fix.line_length },
		.offsets = { offset },
	};
	int error = error_of(ioctl(c->fd, DRM_IOCTL_MODE_ADDFB2, &cmd));

	b->fb = cmd.fb_id;
	return -error;
}

struct buffer buffer_new(struct card *c, int depth, __u64 *seed)
{
	struct buffer b = buffer_dumb(c->fd, c->mode.hdisplay, c->mode.vdisplay, depth);

	must(!buffer_add(c, &b, 0));
	draw_noise(&b.canvas, 0, 0, c->mode.hdisplay, c->mode.vdisplay, seed);
	return b;
}

void buffer_copy(struct buffer *to, const struct buffer *from)
{
	memcpy(to->canvas.map, from->canvas.map, from->size);
}

void buffer_free(struct card *c, struct buffer *b)
{
	struct drm_gem_close object = { b->handle };

	munmap(b->canvas.map, b->size);
	must(!ioctl(c->fd, DRM_IOCTL_MODE_RMFB, &b->fb));
	must(!ioctl(c->fd, DRM_IOCTL_GEM_CLOSE, &object));
}

int card_set_mode(struct card *c, struct buffer *b)
{
	struct drm_mode_crtc crtc = {
		.set_connectors_ptr = (uintptr_t)&c->connector, .count_connectors = 1,
		.crtc_id = c->crtc, .fb_id = b->fb, .x = b->x, .y = b->y,
		.mode_valid = 1, .mode = c->mode,
	};

	return -error_of(ioctl(c->fd, DRM_IOCTL_MODE_SETCRTC, &crtc));
}

int card_flip_start(struct card *c, struct buffer *b)
{
	struct drm_mode_crtc_page_flip flip = { c->crtc, b->fb, DRM_MODE_PAGE_FLIP_EVENT };

	return -error_of(ioctl(c->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip));
}

__u64 card_event(struct card *c, int ms)
{
	struct pollfd ready = { c->fd, POLLIN };
	struct drm_event_vblank event;

	if (poll(&ready, 1, ms) != 1)
		return 0;
	must(read(c->fd, &event, sizeof(event)) == sizeof(event));
	must(event.base.type == DRM_EVENT_FLIP_COMPLETE && event.crtc_id == c->crtc);
	c->sequence = event.sequence;
	return event.tv_sec * 1000000000ULL + event.tv_usec * 1000ULL;
}

int card_flip(struct card *c, struct buffer *b)
{
	return card_flip_start(c, b) ?: card_event(c, 5000) ? 0 : -ETIME;
}

static __u32 find_property(struct card *c, __u32 object, const char *name)
{
	__u64 values[MAX_PROPERTIES];
	__u32 ids[MAX_PROPERTIES];
	struct drm_mode_obj_get_properties all = {
		(uintptr_t)ids, (uintptr_t)values, MAX_PROPERTIES, object
	};

	if (ioctl(c->fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &all))
		return 0;
	for (__u32 i = 0; i < all.count_props && i < MAX_PROPERTIES; i++) {
		struct drm_mode_get_property one = { .prop_id = ids[i] };

		if (!ioctl(c->fd, DRM_IOCTL_MODE_GETPROPERTY, &one) && !strcmp(one.name, name))
			return ids[i];
	}
	return 0;
}

int card_commit_list(struct card *c, const struct change *changes)
{
	__u32 objects[MAX_PROPERTIES], counts[MAX_PROPERTIES], ids[MAX_PROPERTIES], n;
	__u64 values[MAX_PROPERTIES];
	struct drm_mode_atomic commit = {
		.flags = DRM_MODE_ATOMIC_ALLOW_MODESET,
		.objs_ptr = (uintptr_t)objects, .count_props_ptr = (uintptr_t)counts,
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};

	for (n = 0; changes[n].object; n++) {
		objects[n] = changes[n].object;
		counts[n] = 1;
		ids[n] = find_property(c, changes[n].object, changes[n].name);
		values[n] = changes[n].value;
	}
	commit.count_objs = n;
	if (c->stop_before_commit)
		raise(SIGSTOP);
	return -error_of(ioctl(c->fd, DRM_IOCTL_MODE_ATOMIC, &commit));
}

int card_dpms(struct card *c, int level)
{
	struct drm_mode_connector_set_property set = {
		level, find_property(c, c->connector, "DPMS"), c->connector
	};

	return -error_of(ioctl(c->fd, DRM_IOCTL_MODE_SETPROPERTY, &set));
}

int card_dirty(struct card *c, struct buffer *b, struct drm_clip_rect *clips, int count)
{
	struct drm_mode_fb_dirty_cmd dirty = { b->fb, 0, 0, count, (uintptr_t)clips };

	return -error_of(ioctl(c->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty));
}

struct drm_wait_vblank_reply card_vblank(struct card *c, int count)
{
	union drm_wait_vblank wait = { .request = { _DRM_VBLANK_RELATIVE, count } };

	if (ioctl(c->fd, DRM_IOCTL_WAIT_VBLANK, &wait))
		wait.reply.type = 0xff;
	return wait.reply;
}

int buffer_import(struct card *c, struct buffer *b, int dma_buf)
{
	struct drm_prime_handle prime = { .fd = dma_buf };
	int error = error_of(ioctl(c->fd, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime));

	close(dma_buf);
	b->handle = prime.handle;
	return -error ?: buffer_add(c, b, 0);
}

__u32 card_blob(struct card *c, const void *data, size_t size)
{
	struct drm_mode_create_blob blob = { (uintptr_t)data, size };

	must(!ioctl(c->fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob));
	return blob.blob_id;
}

static __u16 pixel_at(const struct buffer *b, int x, int y)
{
	const struct panel *canvas = &b->canvas;
	int red = b->format == DRM_FORMAT_XBGR8888 || b->format == DRM_FORMAT_ABGR8888 ? 0 : 2;
	const __u8 *row = canvas->map + y * canvas->fix.line_length, *bgr = row + 4 * x;

	if (canvas->var.bits_per_pixel == 16)
		return ((__u16 *)row)[x];
	return bgr[red] / 8 * 2048 + bgr[1] / 4 * 32 + bgr[2 - red] / 8;
}

bool card_shows(struct card *c, const struct buffer *b)
{
	struct tft_state s = panel_state(&c->p);
	const __u16 *glass = panel_glass(&c->p);

	if (!s.powered || !s.awake || !s.display_on || s.busy || !(s.lit || c->p.no_led)) {
		printf("# the panel is dark, or still being sent to\n");
		return false;
	}
	for (int y = 0; y < c->mode.vdisplay; y++)
		for (int x = 0; x < c->mode.hdisplay; x++)
			if (*glass++ != pixel_at(b, b->x + x, b->y + y)) {
				printf("# the glass is wrong at %d, %d\n", x, y);
				return false;
			}
	return !panel_faults(&c->p);
}
