#include "draw/palette.h"

#define RGBA(hex, alpha)                                                                           \
  {                                                                                                \
    ((hex) >> 16) / 255.0F, ((hex) >> 8 & 0xff) / 255.0F, ((hex) &0xff) / 255.0F, alpha            \
  }
#define RGB(hex) RGBA (hex, 1)

const MgPalette mg_light_palette = {
  .shade = MG_SHADE_LIGHT,
  .paper = RGB (0xffffff),
  .ink = RGB (0x241f31),
  .faint = RGB (0x6b6974),
  .grid = RGB (0xe9e8ec),
  .variants = { RGB (0xb07c00), RGB (0xc0449a), RGB (0x3d3846), RGB (0x2a9fd6) },
  .intensity = RGB (0xb07c00),
  .marked = RGB (0xc0449a),
  .attempt = RGB (0xc01c28),
  .highlight = RGB (0xffd43b),
  .selection = RGBA (0x3584e4, 0.14F),
};

const MgPalette mg_dark_palette = {
  .shade = MG_SHADE_DARK,
  .paper = RGB (0x1e1e1e),
  .ink = RGB (0xf6f5f4),
  .faint = RGB (0xa3a2a8),
  .grid = RGB (0x323236),
  .variants = { RGB (0xe6c85a), RGB (0xe58ac7), RGB (0xdeddda), RGB (0x99e0f0) },
  .intensity = RGB (0xe6c85a),
  .marked = RGB (0xe58ac7),
  .attempt = RGB (0xff6b6b),
  .highlight = RGB (0xffd43b),
  .selection = RGBA (0x78aeed, 0.18F),
};

const MgPalette mg_grey_palette = {
  .shade = MG_SHADE_GREY,
  .paper = RGB (0xffffff),
  .ink = RGB (0x000000),
  .faint = RGB (0x333333),
  .grid = RGB (0xe4e4e4),
  .variants = { RGB (0x000000), RGB (0x404040), RGB (0x707070), RGB (0x999999) },
  .intensity = RGB (0x000000),
  .marked = RGB (0x555555),
  .attempt = RGB (0x000000),
  .highlight = RGB (0xcccccc),
  .selection = RGBA (0x000000, 0.1F),
};

MgColour
mg_colour_from_hex (guint32 hex)
{
  const int channels[] = { (int) hex >> 16, (int) hex >> 8 & 0xff, (int) hex & 0xff };

  return (MgColour){ (float) channels[0] / 255, (float) channels[1] / 255,
                     (float) channels[2] / 255, 1 };
}

MgColour
mg_palette_get_version (const MgPalette *palette, const MgVersion *version)
{
  return mg_colour_from_hex (version->colours[palette->shade]);
}
