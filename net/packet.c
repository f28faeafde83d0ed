#include "packet.h"

#include "wire.h"

#define USUAL_PRIORITY 100

static uint16_t big16(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

static uint32_t big32(const uint8_t *bytes)
{
    return (uint32_t)big16(bytes) << 16 | big16(bytes + 2);
}

static uint16_t little16(const uint8_t *bytes)
{
    return (uint16_t)(bytes[1] << 8 | bytes[0]);
}

static hs_packet_kind_t read_ddp(hs_packet_t *packet, const uint8_t *bytes, size_t size)
{
    if (size < DDP_HEADER || (bytes[DDP_FLAGS] & DDP_VERSION_MASK) != DDP_VERSION) {
        return HS_PACKET_MALFORMED;
    }
    const uint8_t flags = bytes[DDP_FLAGS];
    packet->id = bytes[DDP_ID];
    if ((flags & (DDP_REPLY | DDP_QUERY)) != 0) {
        return (flags & DDP_REPLY) != 0 ? HS_PACKET_OTHER : HS_PACKET_QUERY;
    }
    const size_t header = DDP_HEADER + ((flags & DDP_TIMECODE) != 0 ? sizeof(uint32_t) : 0);
    packet->size = big16(bytes + DDP_LENGTH);
    if (size < header + packet->size) {
        return HS_PACKET_MALFORMED;
    }
    if ((flags & DDP_STORAGE) != 0 || (packet->id != DDP_ID_DISPLAY && packet->id != DDP_ID_ALL)) {
        return HS_PACKET_OTHER;
    }
    packet->pushes = (flags & DDP_PUSH) != 0;
    if (packet->size == 0) { // whatever its type
        return packet->pushes ? HS_PACKET_SYNC : HS_PACKET_OTHER;
    }
    const int sequence = bytes[DDP_SEQUENCE] & DDP_SEQUENCES;
    const uint8_t type = bytes[DDP_TYPE];
    packet->sequence = sequence != 0 ? sequence : HS_UNNUMBERED;
    packet->offset = big32(bytes + DDP_OFFSET);
    packet->data = bytes + header;
    if (type == DDP_TYPE_RGB || type == DDP_TYPE_OLD_RGB) {
        packet->pixel_bytes = HS_COLORS;
    } else if (type == DDP_TYPE_RGBW) {
        packet->pixel_bytes = HS_COLORS + 1;
    }
    return packet->pixel_bytes != 0 || type == 0 ? HS_PACKET_PIXELS : HS_PACKET_OTHER;
}

static hs_packet_kind_t read_e131_data(hs_packet_t *packet, const uint8_t *bytes, size_t size)
{
    if (size < E131_SLOTS || big32(bytes + E131_VECTOR) != E131_VECTOR_DATA ||
        big16(bytes + E131_DMP_VECTOR) != E131_SET_PROPERTY) {
        return HS_PACKET_MALFORMED;
    }
    packet->size = big16(bytes + E131_COUNT) - 1U; // less the start code
    packet->universe = big16(bytes + E131_UNIVERSE);
    packet->priority = bytes[E131_PRIORITY];
    if (packet->size > HS_DMX_SLOTS || size < E131_SLOTS + packet->size || packet->universe == 0 ||
        packet->universe > HS_E131_LAST_UNIVERSE || packet->priority > E131_TOP_PRIORITY) {
        return HS_PACKET_MALFORMED;
    }
    const uint8_t options = bytes[E131_OPTIONS];
    packet->data = bytes + E131_SLOTS;
    packet->sequence = bytes[E131_SEQUENCE];
    packet->sync_address = big16(bytes + E131_SYNC_ADDRESS);
    packet->runs_free = (options & E131_FORCE_SYNC) != 0;
    if ((options & E131_PREVIEW) != 0) {
        return HS_PACKET_OTHER;
    }
    if ((options & E131_TERMINATED) != 0) {
        return HS_PACKET_GOODBYE;
    }
    return bytes[E131_START_CODE] == 0 ? HS_PACKET_PIXELS : HS_PACKET_OTHER;
}

static hs_packet_kind_t read_e131(hs_packet_t *packet, const uint8_t *bytes, size_t size)
{
    if (size < E131_SYNC_SIZE || !hs_same_bytes(bytes, E131_PREAMBLE, sizeof E131_PREAMBLE)) {
        return HS_PACKET_MALFORMED;
    }
    packet->cid = bytes + E131_CID;
    const uint32_t root = big32(bytes + E131_ROOT_VECTOR);
    if (root == E131_ROOT_DATA) {
        return read_e131_data(packet, bytes, size);
    }
    if (root != E131_ROOT_EXTENDED || big32(bytes + E131_VECTOR) != E131_VECTOR_SYNC) {
        return HS_PACKET_OTHER;
    }
    packet->sequence = bytes[E131_SYNC_SEQUENCE];
    packet->sync_address = big16(bytes + E131_SYNC_UNIVERSE);
    return packet->sync_address != 0 ? HS_PACKET_SYNC : HS_PACKET_MALFORMED;
}

static hs_packet_kind_t read_artnet(hs_packet_t *packet, const uint8_t *bytes, size_t size)
{
    if (size < ARTNET_HEADER || !hs_same_bytes(bytes, ARTNET_PREAMBLE, sizeof ARTNET_PREAMBLE)) {
        return HS_PACKET_MALFORMED;
    }
    const uint16_t opcode = little16(bytes + ARTNET_OPCODE);
    if (opcode == ARTNET_POLL || opcode == ARTNET_SYNC) {
        return opcode == ARTNET_POLL ? HS_PACKET_QUERY : HS_PACKET_SYNC;
    }
    if (opcode != ARTNET_DMX) {
        return HS_PACKET_OTHER;
    }
    if (size < ARTNET_SLOTS) {
        return HS_PACKET_MALFORMED;
    }
    packet->sequence = bytes[ARTNET_SEQUENCE] != 0 ? bytes[ARTNET_SEQUENCE] : HS_UNNUMBERED;
    packet->universe = little16(bytes + ARTNET_UNIVERSE);
    packet->size = big16(bytes + ARTNET_LENGTH); // odd ones break the rules, but are sent
    packet->data = bytes + ARTNET_SLOTS;
    const bool is_sound = packet->size <= HS_DMX_SLOTS && size >= ARTNET_SLOTS + packet->size &&
                          packet->universe <= HS_ARTNET_LAST_UNIVERSE;
    return is_sound ? HS_PACKET_PIXELS : HS_PACKET_MALFORMED;
}

void hs_packet_read(hs_packet_t *packet, const hs_datagram_t *datagram)
{
    *packet = (hs_packet_t){
        .protocol = datagram->protocol, .sequence = HS_UNNUMBERED, .priority = USUAL_PRIORITY};
    const size_t size = datagram->bytes != NULL ? datagram->size : 0;
    if (datagram->protocol == HS_DDP) {
        packet->kind = read_ddp(packet, datagram->bytes, size);
    } else if (datagram->protocol == HS_E131) {
        packet->kind = read_e131(packet, datagram->bytes, size);
    } else if (datagram->protocol == HS_ARTNET) {
        packet->kind = read_artnet(packet, datagram->bytes, size);
    }
}

int hs_sequence_step(hs_protocol_t protocol, int from, int to)
{
    int step = to - from;
    if (step == 1) {
        return step;
    }
    // Where 0 means no number, it is no step either.
    const int cycle = protocol == HS_DDP ? DDP_SEQUENCES : UINT8_MAX + (protocol == HS_E131);
    if (step > cycle / 2 || step < -(cycle / 2)) {
        step %= cycle;
        step += step > cycle / 2 ? -cycle : 0;
        step += step < -(cycle / 2) ? cycle : 0;
    }
    return step;
}
