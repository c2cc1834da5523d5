#include "draw/palette.h"

#define RGBA(hex, alpha)                                                                           \
  {                                                                                                \
    ((hex) >> 16) / 255.0F, ((hex) >> 8 & 0xff) / 255.0F, ((hex) &0xff) / 255.0F, alpha            \
  }
#define RGB(hex) RGBA (hex, 1)

const MgPalette mg_light_palette = {
  .paper = RGB (0xffffff),
  .ink = RGB (0x241f31),
  .faint = RGB (0x6b6974),
  .grid = RGB (0xe9e8ec),
  .versions = { RGB (0x6f7a8a), RGB (0x009e73), RGB (0x0072b2), RGB (0xd55e00), RGB (0x8a5a2b),
                RGB (0x813d9c) },
  .variants = { RGB (0xb07c00), RGB (0xc0449a), RGB (0x3d3846), RGB (0x2a9fd6) },
  .intensity = RGB (0xb07c00),
  .marked = RGB (0xc0449a),
  .highlight = RGB (0xffd43b),
  .selection = RGBA (0x3584e4, 0.14F),
};

const MgPalette mg_dark_palette = {
  .paper = RGB (0x1e1e1e),
  .ink = RGB (0xf6f5f4),
  .faint = RGB (0xa3a2a8),
  .grid = RGB (0x323236),
  .versions = { RGB (0x8d99ab), RGB (0x2fc49a), RGB (0x56b4e9), RGB (0xf0913a), RGB (0xd9b38c),
                RGB (0xc79be8) },
  .variants = { RGB (0xe6c85a), RGB (0xe58ac7), RGB (0xdeddda), RGB (0x99e0f0) },
  .intensity = RGB (0xe6c85a),
  .marked = RGB (0xe58ac7),
  .highlight = RGB (0xffd43b),
  .selection = RGBA (0x78aeed, 0.18F),
};

const MgPalette mg_grey_palette = {
  .paper = RGB (0xffffff),
  .ink = RGB (0x000000),
  .faint = RGB (0x333333),
  .grid = RGB (0xe4e4e4),
  .versions = { RGB (0x555555), RGB (0x8c8c8c), RGB (0x000000), RGB (0x404040), RGB (0x000000),
                RGB (0x000000) },
  .variants = { RGB (0x000000), RGB (0x404040), RGB (0x707070), RGB (0x999999) },
  .intensity = RGB (0x000000),
  .marked = RGB (0x555555),
  .highlight = RGB (0xcccccc),
  .selection = RGBA (0x000000, 0.1F),
};
