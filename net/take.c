// What one datagram does to the receiver.

#include "state.h"

#define GOODBYE_MS 250U // leaves a second sender time to take over before the wall blanks

bool hs_receiver_takes(const hs_receiver_t *receiver, hs_protocol_t protocol)
{
    const hs_receiver_config_t *config = &receiver->config;
    return protocol == HS_DDP ? config->ddp : protocol == HS_E131 ? config->e131 : config->artnet;
}

static bool is_allowed(const hs_receiver_t *receiver, uint32_t address)
{
    for (size_t i = 0; receiver->has_allowed && i < HS_MAX_SENDERS; i++) {
        if (receiver->config.allowed[i] == address && address != 0) {
            return true;
        }
    }
    return !receiver->has_allowed;
}

static uint32_t pixel_bytes_of(const hs_receiver_t *receiver, const hs_packet_t *packet)
{
    return packet->pixel_bytes != 0 ? packet->pixel_bytes
                                    : HS_COLORS + (uint32_t)receiver->config.rgbw;
}

static int base_universe(const hs_receiver_t *receiver, hs_protocol_t protocol)
{
    return protocol == HS_E131 ? receiver->config.universe : receiver->config.artnet_universe;
}

// Finds the packet's place on the canvas and the wall. Returns false if it has none on the wall.
// `skipped` is how many of its bytes lie before the canvas.
static bool place(const hs_receiver_t *receiver, const hs_packet_t *packet, hs_piece_t *piece,
                  uint32_t *skipped)
{
    const hs_receiver_config_t *config = &receiver->config;
    uint32_t start = packet->offset;
    uint32_t size = packet->size;
    if (packet->protocol != HS_DDP) {
        const int nth = packet->universe - base_universe(receiver, packet->protocol);
        start = nth >= 0 ? (uint32_t)nth * config->slots : UINT32_MAX;
        size = size < config->slots ? size : config->slots;
    }
    const uint32_t first = config->start_channel - 1;
    if (start > UINT32_MAX - size || start + size <= first) {
        return false;
    }
    *skipped = start < first ? first - start : 0;
    piece->span = (hs_span_t){start + *skipped - first, start + size - first};
    piece->share =
        hs_canvas_share(&receiver->frames.canvas, piece->span, pixel_bytes_of(receiver, packet));
    piece->sequence = packet->sequence;
    return piece->share.start < piece->share.end;
}

static bool is_our_universe(const hs_receiver_t *receiver, hs_protocol_t protocol, int universe)
{
    const hs_packet_t full = {
        .protocol = protocol, .universe = (uint16_t)universe, .size = HS_DMX_SLOTS};
    hs_piece_t piece;
    uint32_t skipped;
    return place(receiver, &full, &piece, &skipped);
}

int hs_receiver_next_universe(const hs_receiver_t *receiver, hs_protocol_t protocol, int after)
{
    const int last = protocol == HS_E131 ? HS_E131_LAST_UNIVERSE : HS_ARTNET_LAST_UNIVERSE;
    const int first = base_universe(receiver, protocol) + (int)receiver->first_universe;
    const int end = first + (int)receiver->sender.universes;
    for (int universe = after < first ? first : after + 1; universe < end && universe <= last;
         universe++) {
        if (is_our_universe(receiver, protocol, universe)) {
            return universe;
        }
    }
    return -1;
}

void hs_receiver_dismiss(hs_receiver_t *receiver, bool shows_frame)
{
    hs_frames_forget(&receiver->frames, shows_frame);
    receiver->sender.is_present = false;
    receiver->stats.sender = 0;
}

static void admit(hs_receiver_t *receiver, const hs_packet_t *packet, uint32_t address)
{
    hs_receiver_dismiss(receiver, false);
    hs_sender_become(&receiver->sender, packet, address);
    receiver->frames.protocol = packet->protocol;
    receiver->frames.is_held = false;
    receiver->stats.sender = address;
}

static void note_sync(hs_receiver_t *receiver)
{
    receiver->sender.has_synced = true;
    receiver->sender.synced_ms = receiver->frames.now_ms;
}

static void note_sync_address(hs_receiver_t *receiver, const hs_packet_t *packet, bool is_to_many)
{
    hs_sender_t *sender = &receiver->sender;
    const uint16_t chosen = receiver->config.sync_universe;
    const uint16_t address = chosen != 0 ? chosen : packet->sync_address;
    sender->has_synced = sender->has_synced && address == sender->sync_address;
    sender->sync_address = address;
    sender->freezes = packet->sync_address != 0 && !packet->runs_free;
    // A sender that unicasts its pixels may be on WiFi, where its multicast sync would come late.
    if (is_to_many && receiver->config.sync && address != 0 && address <= HS_E131_LAST_UNIVERSE) {
        receiver->sync_group = address;
    }
}

static void note_life(hs_receiver_t *receiver, const hs_packet_t *packet)
{
    hs_frames_t *frames = &receiver->frames;
    receiver->sender.priority = packet->priority;
    receiver->sender.heard_ms = receiver->silence_from_ms = frames->now_ms;
    receiver->silence_ms = receiver->config.silence_ms;
    receiver->awaits_silence = true;
    // Or the application's picture would stay wherever the sender draws nothing.
    frames->needs_clearing = frames->needs_clearing || !receiver->stats.has_wall;
    receiver->stats.has_wall = true;
}

static bool is_new(hs_receiver_t *receiver, const hs_packet_t *packet, const hs_piece_t *piece,
                   const uint8_t *bytes)
{
    if (packet->protocol != HS_DDP) {
        const size_t nth = (size_t)(packet->universe - base_universe(receiver, packet->protocol));
        const int skipped =
            hs_sender_count(&receiver->sender, packet, nth - receiver->first_universe);
        // Some Art-Net senders have one count for all their universes.
        receiver->stats.lost += packet->protocol == HS_E131 && skipped > 0 ? (uint32_t)skipped : 0;
        if (packet->sequence != HS_UNNUMBERED) {
            return skipped >= 0;
        }
    }
    return !hs_sender_repeats(&receiver->sender, &receiver->frames, piece, bytes);
}

// The next three return whether the packet was meant for us.

static bool take_pixels(hs_receiver_t *receiver, const hs_packet_t *packet,
                        const hs_datagram_t *datagram)
{
    hs_frames_t *frames = &receiver->frames;
    const bool is_senders = hs_sender_sent(&receiver->sender, packet, datagram->peer);
    hs_piece_t piece;
    uint32_t skipped;
    if (!place(receiver, packet, &piece, &skipped)) {
        if (is_senders && packet->pushes) { // the end of a larger canvas
            note_sync(receiver);
            hs_frames_sync(frames);
        }
        return is_senders && packet->pushes;
    }
    if (!is_senders && !hs_sender_yields(&receiver->sender, packet, datagram->peer)) {
        return false;
    }
    if (!is_senders || frames->canvas.pixel_bytes != pixel_bytes_of(receiver, packet)) {
        admit(receiver, packet, datagram->peer);
        frames->canvas.pixel_bytes = pixel_bytes_of(receiver, packet);
    }
    const uint8_t *bytes = packet->data + skipped;
    if (!is_new(receiver, packet, &piece, bytes)) {
        receiver->stats.stale++;
        return true;
    }
    note_life(receiver, packet);
    if (packet->protocol == HS_E131) {
        note_sync_address(receiver, packet, datagram->is_to_many);
    }
    if (!hs_frames_add(frames, &piece, bytes)) {
        receiver->stats.stale++;
    } else if (packet->pushes) {
        note_sync(receiver);
        hs_frames_push(frames);
    }
    return true;
}

static bool take_sync(hs_receiver_t *receiver, const hs_packet_t *packet, uint32_t address)
{
    hs_sender_t *sender = &receiver->sender;
    if (!hs_sender_sent(sender, packet, address) || packet->sync_address != sender->sync_address) {
        return false;
    }
    if (packet->sequence != HS_UNNUMBERED && packet->sequence == sender->sync_sequence &&
        !hs_frames_is_whole(&receiver->frames)) {
        receiver->stats.stale++;
        return true;
    }
    sender->sync_sequence = packet->sequence;
    note_sync(receiver);
    hs_frames_sync(&receiver->frames);
    return true;
}

static bool take_goodbye(hs_receiver_t *receiver, const hs_packet_t *packet, uint32_t address)
{
    if (!hs_sender_sent(&receiver->sender, packet, address) ||
        !is_our_universe(receiver, HS_E131, packet->universe)) {
        return false;
    }
    hs_receiver_dismiss(receiver, !receiver->frames.is_held);
    receiver->silence_from_ms = receiver->frames.now_ms;
    receiver->silence_ms = GOODBYE_MS;
    return true;
}

void hs_receiver_take(hs_receiver_t *receiver, const hs_datagram_t *datagram)
{
    hs_receiver_stats_t *stats = &receiver->stats;
    stats->packets++;
    if (!is_allowed(receiver, datagram->peer)) {
        stats->refused++;
        return;
    }
    hs_packet_t packet;
    hs_packet_read(&packet, datagram);
    bool is_ours = false;
    switch (hs_receiver_takes(receiver, packet.protocol) ? packet.kind : HS_PACKET_OTHER) {
    case HS_PACKET_MALFORMED:
        stats->malformed++;
        return;
    case HS_PACKET_OTHER:
        break;
    case HS_PACKET_PIXELS:
        is_ours = take_pixels(receiver, &packet, datagram);
        break;
    case HS_PACKET_SYNC:
        is_ours = receiver->config.sync && take_sync(receiver, &packet, datagram->peer);
        break;
    case HS_PACKET_GOODBYE:
        is_ours = take_goodbye(receiver, &packet, datagram->peer);
        break;
    case HS_PACKET_QUERY:
        is_ours = hs_replies_ask(&receiver->replies, &packet, datagram, receiver->frames.now_ms);
        break;
    }
    stats->ignored += !is_ours;
}
