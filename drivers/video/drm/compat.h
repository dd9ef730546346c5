/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the versions of DRM. compat.mk defines the HAVE_ macros. */
#ifndef ST7789V_DRM_COMPAT_H
#define ST7789V_DRM_COMPAT_H

#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_fourcc.h>

#ifdef HAVE_DRM_FBDEV_HELPER_H
#include <drm/clients/drm_fbdev_helper.h>
#else
#include <drm/drm_fb_helper.h>
#endif

#ifdef HAVE_CRTC_RESET
#define CRTC_FIRST_STATE	.reset = drm_atomic_helper_crtc_reset
#else
#define CRTC_FIRST_STATE	.atomic_create_state = drm_atomic_helper_crtc_create_state
#endif

/* Newer kernels look the format up for fb_create. The call passes the parameters on. */
#ifdef HAVE_FB_CREATE_INFO
#define FB_CREATE_PARAMS const struct drm_format_info *info, const struct drm_mode_fb_cmd2 *cmd
#define st7789v_gem_fb_create(drm, file, funcs) \
	drm_gem_fb_create_with_funcs(drm, file, info, cmd, funcs)
#else
#define FB_CREATE_PARAMS const struct drm_mode_fb_cmd2 *cmd
#define st7789v_gem_fb_create(drm, file, funcs) \
	drm_gem_fb_create_with_funcs(drm, file, cmd, funcs)
#endif

#ifdef HAVE_DRM_ATOMIC_COMMIT
#define drm_atomic_state	drm_atomic_commit
#endif

/* Older kernels leave it to the driver to allocate this. */
#ifdef HAVE_FB_HELPER_ALLOC_INFO
#define st7789v_fb_helper_info(helper)	drm_fb_helper_alloc_info(helper)
#else
#define st7789v_fb_helper_info(helper)	((helper)->info)
#endif

#ifdef ST7789V_FBDEV_PROBE
#define ST7789V_FBDEV_DRIVER_OPS	.fbdev_probe = st7789v_console_probe
#else
#define ST7789V_FBDEV_DRIVER_OPS
#endif

/*
 * Later releases of 6.12 have the hook, but drm_client_setup() works there only
 * if a driver in the tree has selected it. The first have no hook.
 */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#ifdef HAVE_DRM_CLIENTS_FOLDER
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define st7789v_drm_client_setup(drm)	drm_client_setup_with_fourcc(drm, DRM_FORMAT_RGB565)
#elif defined(ST7789V_FBDEV_PROBE)
#include <drm/drm_fbdev_client.h>
#define st7789v_drm_client_setup(drm) \
	drm_fbdev_client_setup(drm, drm_format_info(DRM_FORMAT_RGB565))
#else
#define st7789v_drm_client_setup(drm)	drm_fbdev_shmem_setup(drm, 16)
#endif

#endif
