/*
 * Stands in for the kernel's i2c-dev, spidev and GPIO (v1) drivers, as a preloaded library.
 *
 * A Raspberry Pi's device and system files are looked up in the folder $GLEANER_RIG_FILES, so no
 * real device is ever opened. Each transfer goes to the rig over the socket "wires" in that
 * folder: a struct request and its bytes out, then one byte for success and the bytes back.
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/un.h>
#include <unistd.h>

#define MAX_FILES 1024
#define MAX_BYTES 4096
#define GPIO_LINES 28
#define GPIO_MAJOR 254

/* Declares "real", the C library's function of that name. */
#define REAL(name)                             \
  static __typeof__(&name) real;               \
  if (!real) {                                 \
    *(void **)&real = dlsym(RTLD_NEXT, #name); \
  }

enum kind { PLAIN, I2C, SPI, GPIO_CHIP, GPIO_LINE };
enum operation { I2C_WRITE, I2C_READ, SPI_TRANSFER, PIN_DRIVE };

struct request {
  uint8_t operation, bus, number, mode;
  uint32_t hertz, length;
};

/* The number is the I2C address, the chip select or the pin. */
static struct device {
  enum kind kind;
  uint8_t bus, number, mode;
  uint32_t hertz;
} devices[MAX_FILES];

static uint8_t claimed[GPIO_LINES];

static int refuse(int error) {
  errno = error;
  return -1;
}

static int starts(const char *path, const char *prefix) {
  return strncmp(path, prefix, strlen(prefix)) == 0;
}

static struct device *device_of(int fd) {
  return fd >= 0 && fd < MAX_FILES && devices[fd].kind != PLAIN ? &devices[fd] : NULL;
}

/* The stand-in for a file of the Pi's, written to the buffer, or else the path itself. */
static const char *locate(const char *path, char buffer[PATH_MAX]) {
  static const char *const prefixes[] = {"/dev/i2c-",    "/dev/spidev",   "/dev/gpiochip",
                                         "/sys/bus/i2c", "/sys/bus/gpio", "/proc/cpuinfo"};
  for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
    if (starts(path, prefixes[i])) {
      snprintf(buffer, PATH_MAX, "%s%s", getenv("GLEANER_RIG_FILES"), path);
      return buffer;
    }
  }
  return path;
}

/* Whether a stand-in has no permissions. That holds for root too, as the node never runs as root. */
static int is_forbidden(const char *stand_in) {
  struct stat status;
  return stat(stand_in, &status) == 0 && (status.st_mode & 0777) == 0;
}

static int connect_to_rig(void) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  snprintf(address.sun_path, sizeof address.sun_path, "%s/wires", getenv("GLEANER_RIG_FILES"));
  int rig = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (connect(rig, (struct sockaddr *)&address, sizeof address) != 0) {
    perror("devices.c: no rig");
    _exit(1);
  }
  return rig;
}

/* Gives 0, or -1 and errno. The bytes are replaced with the reply. */
static int exchange(enum operation operation, const struct device *device, void *bytes,
                    size_t length) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  static int rig = -1;
  if (length > MAX_BYTES) {
    return refuse(EMSGSIZE);
  }
  struct request request = {(uint8_t)operation, device->bus,          device->number,
                            device->mode,       htonl(device->hertz), htonl((uint32_t)length)};
  uint8_t message[sizeof request + MAX_BYTES];
  memcpy(message, &request, sizeof request);
  memcpy(message + sizeof request, bytes, length);
  pthread_mutex_lock(&lock);
  if (rig < 0) {
    rig = connect_to_rig();
  }
  int answered = TEMP_FAILURE_RETRY(send(rig, message, sizeof request + length, MSG_NOSIGNAL)) > 0 &&
                 TEMP_FAILURE_RETRY(recv(rig, message, 1 + length, MSG_WAITALL)) > (ssize_t)length;
  pthread_mutex_unlock(&lock);
  if (!answered || !message[0]) {
    return refuse(operation <= I2C_READ ? EREMOTEIO : EIO);
  }
  memcpy(bytes, message + 1, length);
  return 0;
}

static int open_file(const char *path, int flags, va_list rest) {
  REAL(open);
  char buffer[PATH_MAX];
  mode_t mode = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(rest, mode_t) : 0;
  if (locate(path, buffer) == path) {
    return real(path, flags, mode);
  }
  int fd = is_forbidden(buffer) ? refuse(EACCES) : real(buffer, flags & ~O_CREAT);
  if (fd >= 0 && fd < MAX_FILES) {
    struct device device = {PLAIN};
    if (sscanf(path, "/dev/i2c-%hhu", &device.bus) == 1) {
      device.kind = I2C;
    } else if (sscanf(path, "/dev/spidev%hhu.%hhu", &device.bus, &device.number) == 2) {
      device.kind = SPI;
    } else if (starts(path, "/dev/gpiochip")) {
      device.kind = GPIO_CHIP;
    }
    devices[fd] = device;
  }
  return fd;
}

int open(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  int fd = open_file(path, flags, rest);
  va_end(rest);
  return fd;
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));

int close(int fd) {
  REAL(close);
  struct device *device = device_of(fd);
  if (device) {
    if (device->kind == GPIO_LINE) {
      claimed[device->number] = 0;
    }
    device->kind = PLAIN;
  }
  return real(fd);
}

int access(const char *path, int mode) {
  REAL(access);
  char buffer[PATH_MAX];
  const char *found = locate(path, buffer);
  return found != path && mode != F_OK && is_forbidden(found) ? refuse(EACCES) : real(found, mode);
}

/* libgpiod wants a character device with the number that sysfs gives. */
static int disguise(const char *path, struct stat *status, int result) {
  if (result == 0 && starts(path, "/dev/gpiochip")) {
    status->st_mode = (status->st_mode & 0777) | S_IFCHR;
    status->st_rdev = makedev(GPIO_MAJOR, 0);
  }
  return result;
}

int stat(const char *path, struct stat *status) {
  REAL(stat);
  char buffer[PATH_MAX];
  return disguise(path, status, real(locate(path, buffer), status));
}

int lstat(const char *path, struct stat *status) {
  REAL(lstat);
  char buffer[PATH_MAX];
  return disguise(path, status, real(locate(path, buffer), status));
}

/* On arm64 the two structures are the same. */
int stat64(const char *path, struct stat64 *status) { return stat(path, (struct stat *)status); }

int scandir(const char *path, struct dirent ***names, int (*filter)(const struct dirent *),
            int (*compare)(const struct dirent **, const struct dirent **)) {
  REAL(scandir);
  char buffer[PATH_MAX];
  snprintf(buffer, sizeof buffer, "%s/dev", getenv("GLEANER_RIG_FILES"));
  return real(strcmp(path, "/dev") == 0 ? buffer : path, names, filter, compare);
}

ssize_t read(int fd, void *bytes, size_t length) {
  REAL(read);
  struct device *device = device_of(fd);
  if (!device || device->kind != I2C) {
    return real(fd, bytes, length);
  }
  return exchange(I2C_READ, device, bytes, length) ? -1 : (ssize_t)length;
}

ssize_t write(int fd, const void *bytes, size_t length) {
  REAL(write);
  struct device *device = device_of(fd);
  if (!device || device->kind != I2C) {
    return real(fd, bytes, length);
  }
  uint8_t copy[MAX_BYTES];
  memcpy(copy, bytes, length < MAX_BYTES ? length : MAX_BYTES);
  return exchange(I2C_WRITE, device, copy, length) ? -1 : (ssize_t)length;
}

static int transfer(struct device device, const struct spi_ioc_transfer *message) {
  uint8_t bytes[MAX_BYTES] = {0};
  if (message->len > MAX_BYTES) {
    return refuse(EMSGSIZE);
  }
  if (message->tx_buf) {
    memcpy(bytes, (void *)message->tx_buf, message->len);
  }
  device.hertz = message->speed_hz ? message->speed_hz : device.hertz;
  if (exchange(SPI_TRANSFER, &device, bytes, message->len)) {
    return -1;
  }
  if (message->rx_buf) {
    memcpy((void *)message->rx_buf, bytes, message->len);
  }
  return (int)message->len;
}

static int control_spi(struct device *device, uint32_t command, void *argument) {
  uint32_t *word = argument;
  uint8_t *byte = argument;
  switch (command) {
    case SPI_IOC_MESSAGE(1): return transfer(*device, argument);
    case SPI_IOC_RD_MODE32: *word = device->mode; return 0;
    case SPI_IOC_WR_MODE32: device->mode = (uint8_t)*word; return 0;
    case SPI_IOC_RD_MAX_SPEED_HZ: *word = device->hertz; return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ: device->hertz = *word; return 0;
    case SPI_IOC_RD_BITS_PER_WORD: *byte = 8; return 0;
    case SPI_IOC_WR_BITS_PER_WORD: return *byte == 8 ? 0 : refuse(EINVAL);
    case SPI_IOC_RD_LSB_FIRST: *byte = 0; return 0;
    case SPI_IOC_WR_LSB_FIRST: return *byte == 0 ? 0 : refuse(EINVAL);
    default: return refuse(ENOTTY);
  }
}

/* Takes one output at a time, which is all that Pi4J asks for. */
static int claim_line(int chip, struct gpiohandle_request *request) {
  uint32_t pin = request->lineoffsets[0];
  if (request->lines != 1 || pin >= GPIO_LINES || !(request->flags & GPIOHANDLE_REQUEST_OUTPUT)) {
    return refuse(EINVAL);
  }
  if (claimed[pin]) {
    return refuse(EBUSY);
  }
  struct device line = {.kind = GPIO_LINE, .number = (uint8_t)pin};
  if (exchange(PIN_DRIVE, &line, request->default_values, 1)) {
    return -1;
  }
  request->fd = dup(chip);
  if (request->fd < 0 || request->fd >= MAX_FILES) {
    return refuse(EMFILE);
  }
  devices[request->fd] = line;
  claimed[pin] = 1;
  return 0;
}

static int control_chip(int fd, uint32_t command, void *argument) {
  struct gpioline_info *line = argument;
  switch (command) {
    case GPIO_GET_CHIPINFO_IOCTL:
      *(struct gpiochip_info *)argument =
          (struct gpiochip_info){"gpiochip0", "pinctrl-bcm2711", GPIO_LINES};
      return 0;
    case GPIO_GET_LINEINFO_IOCTL:
      if (line->line_offset >= GPIO_LINES) {
        return refuse(EINVAL);
      }
      line->flags = claimed[line->line_offset] ? GPIOLINE_FLAG_KERNEL | GPIOLINE_FLAG_IS_OUT : 0;
      return 0;
    case GPIO_GET_LINEHANDLE_IOCTL: return claim_line(fd, argument);
    default: return refuse(ENOTTY);
  }
}

int ioctl(int fd, unsigned long request, ...) {
  REAL(ioctl);
  va_list rest;
  va_start(rest, request);
  void *argument = va_arg(rest, void *);
  va_end(rest);
  struct device *device = device_of(fd);
  /* JNA extends the sign of a command, and the kernel looks at 32 bits. */
  uint32_t command = (uint32_t)request;
  if (!device) {
    return real(fd, request, argument);
  }
  if (device->kind == I2C && command == I2C_SLAVE) {
    device->number = (uint8_t)(uintptr_t)argument;
    return 0;
  }
  if (device->kind == GPIO_LINE && command == GPIOHANDLE_SET_LINE_VALUES_IOCTL) {
    return exchange(PIN_DRIVE, device, argument, 1);
  }
  if (device->kind == SPI) {
    return control_spi(device, command, argument);
  }
  return device->kind == GPIO_CHIP ? control_chip(fd, command, argument) : refuse(ENOTTY);
}
