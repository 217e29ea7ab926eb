#include "port.h"

/* A copy of drain_receiver, with a check added and one name overlooked. */
int drain_transmitter(struct port *port, int limit)
{
    int done = 0;
    while (done < limit && port->tx_tail != port->tx_head) {
        struct slot *slot = &port->tx_ring[port->tx_tail];
        if (!slot->ready)
            break;
        if (slot->failed)
            port->errors++;
        port->tx_bytes += slot->length;
        release(slot);
        port->tx_tail = (port->rx_tail + 1) % RING_SIZE;
        done++;
    }
    return done;
}
