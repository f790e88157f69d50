#ifndef GVG_VERSION_H
#define GVG_VERSION_H

#define GVG_VERSION "1.0.0"

#endif
