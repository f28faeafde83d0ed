#include "tests/net/packets.h"

#include "tests/support/testing.h"

#include <string.h>

static void put(packet_t *packet, size_t at, size_t size, size_t value)
{
    for (size_t i = 0; i < size; i++) {
        packet->bytes[at + i] = (uint8_t)(value >> 8 * (size - 1 - i));
    }
}

static void append(packet_t *packet, const uint8_t *data, size_t size)
{
    assert_true(packet->size + size <= sizeof packet->bytes);
    if (size > 0) {
        memcpy(packet->bytes + packet->size, data, size);
    }
    packet->size += size;
}

packet_t ddp_packet(uint8_t flags, unsigned sequence, uint32_t offset, const uint8_t *data,
                    size_t size)
{
    packet_t packet = {HS_DDP, (flags & 0x10) != 0 ? 14 : 10, {flags, (uint8_t)sequence, 0, 1}};
    put(&packet, 4, 4, offset);
    put(&packet, 8, 2, size);
    append(&packet, data, size);
    return packet;
}

packet_t ddp_sync(void)
{
    return (packet_t){HS_DDP, 10, {0x41, 0x00, 0x80, 0x01}};
}

packet_t ddp_query(uint8_t id)
{
    return (packet_t){HS_DDP, 10, {0x42, 0x00, 0x00, id}};
}

static packet_t e131_layers(const e131_source_t *source, size_t size, size_t root, size_t vector)
{
    packet_t packet = {HS_E131, size, "\0\x10\0\0ASC-E1.17"};
    put(&packet, 16, 2, 0x7000 + size - 16);
    put(&packet, 18, 4, root);
    memset(packet.bytes + 22, source->cid, 16);
    put(&packet, 38, 2, 0x7000 + size - 38);
    put(&packet, 40, 4, vector);
    return packet;
}

packet_t e131_packet(const e131_source_t *source, unsigned sequence, unsigned universe,
                     const uint8_t *data, size_t size)
{
    packet_t packet = e131_layers(source, 126 + size, 4, 2);
    put(&packet, 108, 1, source->priority != 0 ? source->priority : 100);
    put(&packet, 109, 2, source->sync_address);
    put(&packet, 111, 1, sequence);
    put(&packet, 112, 1, source->options);
    put(&packet, 113, 2, universe);
    put(&packet, 115, 2, 0x7000 + 11 + size);
    put(&packet, 117, 2, 0x02A1);
    put(&packet, 121, 2, 1);
    put(&packet, 123, 2, size + 1);
    packet.size = 126;
    append(&packet, data, size);
    return packet;
}

packet_t e131_sync(const e131_source_t *source, unsigned sequence, unsigned address)
{
    packet_t packet = e131_layers(source, 49, 8, 1);
    put(&packet, 44, 1, sequence);
    put(&packet, 45, 2, address);
    return packet;
}

packet_t artnet_packet(unsigned sequence, unsigned universe, const uint8_t *data, size_t size)
{
    packet_t packet = {HS_ARTNET, 18, "Art-Net\0\0\x50\0\x0E"};
    put(&packet, 12, 1, sequence);
    put(&packet, 14, 1, universe);
    put(&packet, 15, 1, universe >> 8);
    put(&packet, 16, 2, size);
    append(&packet, data, size);
    return packet;
}

packet_t artnet_sync(void)
{
    return (packet_t){HS_ARTNET, 14, "Art-Net\0\0\x52\0\x0E"};
}

packet_t artnet_poll(void)
{
    return (packet_t){HS_ARTNET, 14, "Art-Net\0\0\x20\0\x0E"};
}

static packet_t next_ddp(habits_t *habits, size_t offset, const uint8_t *data, size_t size,
                         bool is_last)
{
    const unsigned sequence = habits->stride > 0 ? habits->count % 16 : habits->count % 15 + 1;
    habits->count += habits->numbers_frames ? 0 : 1 + habits->stride;
    packet_t packet = ddp_packet(is_last && !habits->omits_push ? DDP_FLAGS_PUSH : DDP_FLAGS_DATA,
                                 habits->is_unnumbered ? 0 : sequence,
                                 habits->first + (uint32_t)offset, data, size);
    packet.bytes[2] = habits->type;
    return packet;
}

burst_t *make_burst(habits_t *habits, const uint8_t *stream, size_t size)
{
    static burst_t bursts[2];
    static unsigned turn;
    burst_t *burst = &bursts[turn++ % 2];
    const size_t usual = habits->protocol == HS_DDP ? 1440 : 510;
    const size_t payload = habits->payload != 0 ? habits->payload : usual;
    burst->count = 0;
    for (size_t at = 0; at < size; at += payload) {
        const size_t part = size - at < payload ? size - at : payload;
        const unsigned universe = habits->first + (unsigned)burst->count;
        uint8_t data[1500];
        memcpy(memset(data, 0xEE, sizeof data), stream + at, part);
        assert_true(burst->count < COUNT_OF(burst->packets));
        packet_t *packet = &burst->packets[burst->count++];
        if (habits->protocol == HS_DDP) {
            *packet = next_ddp(habits, at, data, part, at + part == size);
        } else if (habits->protocol == HS_E131) {
            *packet = e131_packet(&habits->source, habits->count, 1 + universe, data,
                                  part + habits->padding);
        } else {
            *packet = artnet_packet(habits->is_unnumbered ? 0 : habits->count + 1, universe, data,
                                    part + habits->padding);
        }
    }
    habits->count += habits->protocol != HS_DDP || habits->numbers_frames;
    return burst;
}
