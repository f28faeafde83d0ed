#include "sender.h"

#include <string.h>

#define OLD_STEPS 20 // a number further behind means that the sender has started again
#define ARTNET_SYNC_TIMEOUT_MS 4000U
#define REPEAT_MS 10U
#define MARK_SAMPLES 8U

static int compare_cids(const hs_sender_t *sender, const hs_packet_t *packet)
{
    return packet->cid != NULL ? memcmp(packet->cid, sender->cid, HS_CID_BYTES) : 0;
}

// Every copy of xLights has the same CID, so the address counts too.
bool hs_sender_sent(const hs_sender_t *sender, const hs_packet_t *packet, uint32_t address)
{
    return sender->is_present && address == sender->address &&
           packet->protocol == sender->protocol &&
           (packet->cid == NULL || hs_same_bytes(packet->cid, sender->cid, HS_CID_BYTES));
}

bool hs_sender_yields(const hs_sender_t *sender, const hs_packet_t *packet, uint32_t address)
{
    if (!sender->is_present) {
        return true;
    }
    if (packet->priority != sender->priority) {
        return packet->priority > sender->priority;
    }
    if (address != sender->address) {
        return address < sender->address;
    }
    return packet->protocol != sender->protocol ? packet->protocol < sender->protocol
                                                : compare_cids(sender, packet) < 0;
}

void hs_sender_become(hs_sender_t *sender, const hs_packet_t *packet, uint32_t address)
{
    *sender = (hs_sender_t){
        .sequences = sender->sequences,
        .universes = sender->universes,
        .is_present = true,
        .protocol = packet->protocol,
        .address = address,
        .sync_sequence = HS_UNNUMBERED,
    };
    if (packet->cid != NULL) {
        memcpy(sender->cid, packet->cid, HS_CID_BYTES);
    }
    for (size_t i = 0; i < sender->universes; i++) {
        sender->sequences[i] = HS_UNNUMBERED;
    }
}

int hs_sender_count(hs_sender_t *sender, const hs_packet_t *packet, size_t nth_universe)
{
    int16_t *last = &sender->sequences[nth_universe];
    const bool is_known = *last != HS_UNNUMBERED && packet->sequence != HS_UNNUMBERED;
    const int step = is_known ? hs_sequence_step(packet->protocol, *last, packet->sequence) : 1;
    if (step <= 0 && step > -OLD_STEPS) {
        return -1;
    }
    *last = (int16_t)packet->sequence;
    return step > 0 ? step - 1 : 0;
}

// Every byte would cost as much as drawing them.
static uint32_t mark_of(const hs_piece_t *piece, const uint8_t *bytes)
{
    const uint32_t prime = 16777619U;
    const uint32_t size = piece->span.end - piece->span.start;
    uint32_t mark = (piece->span.start * prime + size) * prime + (uint32_t)piece->sequence;
    for (uint32_t at = 0; at < size; at += size / MARK_SAMPLES + 1) {
        mark = mark * prime + bytes[at];
    }
    return mark;
}

bool hs_sender_repeats(hs_sender_t *sender, const hs_frames_t *frames, const hs_piece_t *piece,
                       const uint8_t *bytes)
{
    // With no number, a packet of a still picture looks the same in the next frame.
    uint32_t depth = HS_RECENT_PACKETS;
    if (piece->sequence == HS_UNNUMBERED &&
        (hs_frames_is_whole(frames) || !hs_coverage_overlaps(&frames->coverage, piece->share))) {
        depth = piece->share.start != 0;
    }
    const uint32_t mark = mark_of(piece, bytes);
    for (uint32_t back = 1; back <= depth && back <= sender->recent_count; back++) {
        const hs_recent_t *recent =
            &sender->recent[(sender->recent_count - back) % HS_RECENT_PACKETS];
        if (recent->mark == mark && frames->now_ms - recent->ms < REPEAT_MS) {
            return true;
        }
    }
    sender->recent[sender->recent_count++ % HS_RECENT_PACKETS] =
        (hs_recent_t){mark, frames->now_ms};
    return false;
}

bool hs_sender_holds(hs_sender_t *sender, uint32_t now_ms)
{
    const uint32_t timeout_ms =
        sender->protocol == HS_ARTNET ? ARTNET_SYNC_TIMEOUT_MS : HS_SENDER_TIMEOUT_MS;
    if (!sender->freezes && now_ms - sender->synced_ms >= timeout_ms) {
        sender->has_synced = false;
    }
    return sender->has_synced;
}
