#include "../core/text.h"
#include "state.h"

#include <string.h>

#define QUERY_REST_MS 500U
#define POLL_REST_MS 1000U

static bool take_query(hs_query_t *query, const hs_packet_t *packet, const hs_datagram_t *datagram,
                       uint32_t now_ms)
{
    if (query->is_taken) {
        return false;
    }
    *query =
        (hs_query_t){.is_taken = true, .id = packet->id, .since_ms = now_ms, .question = *datagram};
    query->question.bytes = NULL;
    return true;
}

bool hs_replies_ask(hs_replies_t *replies, const hs_packet_t *packet, const hs_datagram_t *datagram,
                    uint32_t now_ms)
{
    // An answer to a group or a broadcast address would reach many.
    if (datagram->peer == 0 || datagram->peer >= HS_IPV4(224, 0, 0, 0)) {
        return false;
    }
    if (packet->protocol == HS_ARTNET) {
        if (!replies->poll.is_taken) {
            replies->polled_universe = -1;
            replies->poll_replies = 0;
        }
        return take_query(&replies->poll, packet, datagram, now_ms);
    }
    for (size_t i = 0; i < HS_WAITING_QUERIES; i++) {
        if (take_query(&replies->ddp[i], packet, datagram, now_ms)) {
            return true;
        }
    }
    return false;
}

static void put_big(uint8_t *bytes, size_t size, uint32_t value)
{
    for (; size > 0; value >>= 8) {
        bytes[--size] = (uint8_t)value;
    }
}

static void put_little16(uint8_t *bytes, uint16_t value)
{
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
}

static uint8_t *begin_reply(hs_replies_t *replies, const hs_query_t *query)
{
    replies->reply = query->question;
    replies->reply.bytes = replies->bytes;
    return memset(replies->bytes, 0, sizeof replies->bytes);
}

// Anything but the status gets the empty reply that means "cannot be read".
static void write_ddp_reply(hs_replies_t *replies, const hs_query_t *query, const char *name)
{
    uint8_t *bytes = begin_reply(replies, query);
    const uint8_t *mac = query->question.own_mac;
    hs_text_t json = {(char *)bytes + DDP_HEADER, sizeof replies->bytes - DDP_HEADER, 0};
    if (query->id == DDP_ID_STATUS) {
        hs_text_add(&json,
                    "{\"status\":{\"man\":\"hubstream\",\"mod\":\"%s\",\"ver\":\"" HS_VERSION "\","
                    "\"mac\":\"%02X:%02X:%02X:%02X:%02X:%02X\",\"push\":true}}",
                    name, mac[0], mac[1], mac[2], mac[3], mac[4], mac[5]);
    }
    bytes[DDP_FLAGS] = DDP_VERSION | DDP_REPLY | DDP_PUSH;
    bytes[DDP_ID] = query->id;
    put_big(bytes + DDP_LENGTH, sizeof(uint16_t), (uint32_t)json.length);
    replies->reply.size = DDP_HEADER + json.length;
}

// A reply has room for four universes, but xLights reads only the first.
static void write_poll_reply(hs_replies_t *replies, const char *name, uint16_t universe)
{
    const hs_datagram_t *question = &replies->poll.question;
    uint8_t *bytes = begin_reply(replies, &replies->poll);
    memcpy(bytes, ARTNET_PREAMBLE, sizeof ARTNET_PREAMBLE);
    put_little16(bytes + ARTNET_OPCODE, ARTNET_POLL_REPLY);
    put_big(bytes + NODE_ADDRESS, sizeof(uint32_t), question->own_address);
    put_little16(bytes + NODE_PORT, HS_ARTNET);
    bytes[NODE_NET] = (uint8_t)(universe >> 8);
    bytes[NODE_SUBNET] = universe >> 4 & 0xF;
    bytes[NODE_UNIVERSE] = universe & 0xF;
    put_big(bytes + NODE_OEM, sizeof(uint16_t), NODE_OEM_UNKNOWN);
    memcpy(bytes + NODE_SHORT_NAME, name, strlen(name) + 1);
    memcpy(bytes + NODE_LONG_NAME, name, strlen(name) + 1);
    bytes[NODE_PORT_COUNT] = 1;
    bytes[NODE_PORT_TYPE] = NODE_OUTPUTS;
    bytes[NODE_OUTPUT_STATUS] = NODE_OUTPUTS;
    memcpy(bytes + NODE_MAC, question->own_mac, sizeof question->own_mac);
    put_big(bytes + NODE_BIND_ADDRESS, sizeof(uint32_t), question->own_address);
    bytes[NODE_BIND_INDEX] = ++replies->poll_replies;
    bytes[NODE_STATUS2] = NODE_HAS_15_BIT_UNIVERSES;
    replies->reply.size = NODE_SIZE;
    replies->reply.peer_port = HS_ARTNET;
}

static bool is_due(hs_query_t *query, uint32_t rest_ms, uint32_t now_ms)
{
    const uint32_t age_ms = now_ms - query->since_ms;
    if (query->is_answered && age_ms >= rest_ms) {
        query->is_taken = false;
    }
    // So that all who heard a broadcast do not answer at once.
    const hs_datagram_t *question = &query->question;
    const uint32_t delay_ms = question->is_to_many ? question->own_mac[5] : 0;
    return query->is_taken && !query->is_answered && age_ms >= delay_ms;
}

const hs_datagram_t *hs_replies_take(hs_receiver_t *receiver, uint32_t now_ms)
{
    hs_replies_t *replies = &receiver->replies;
    for (hs_query_t *query = replies->ddp; query != replies->ddp + HS_WAITING_QUERIES; query++) {
        if (is_due(query, QUERY_REST_MS, now_ms)) {
            query->is_answered = true;
            query->since_ms = now_ms;
            write_ddp_reply(replies, query, receiver->config.name);
            return &replies->reply;
        }
    }
    if (!is_due(&replies->poll, POLL_REST_MS, now_ms)) {
        return NULL;
    }
    replies->polled_universe =
        hs_receiver_next_universe(receiver, HS_ARTNET, replies->polled_universe);
    if (replies->polled_universe < 0 || replies->poll_replies == UINT8_MAX) {
        replies->poll.is_answered = true;
        replies->poll.since_ms = now_ms;
        return NULL;
    }
    write_poll_reply(replies, receiver->config.name, (uint16_t)replies->polled_universe);
    return &replies->reply;
}
