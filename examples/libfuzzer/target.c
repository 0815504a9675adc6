/* A target for libFuzzer or AFL++, all of whose inputs are JSON. With -DPLAIN the parser gets the fuzzer's bytes. */
#define JSON_DECLARATIONS_ONLY
#include "json.c"

int parse(const char *text, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t count) {
#ifdef PLAIN
    parse((const char *)data, count);
#else
    static json_sampler *sampler;
    static char text[1 << 16];
    size_t length;
    if (!sampler) sampler = json_new(0);
    if (json_from_bytes(sampler, data, count, text, sizeof text, &length) == JSON_OK) parse(text, length);
#endif
    return 0;
}
