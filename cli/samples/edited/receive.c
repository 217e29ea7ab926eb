#include "port.h"

int drain_receiver(struct port *port, int budget)
{
    int done = 0;
    while (done < budget && port->rx_tail != port->rx_head) {
        struct slot *slot = &port->rx_ring[port->rx_tail];
        if (!slot->ready)
            break;
        port->rx_bytes += slot->length;
        release(slot);
        port->rx_tail = (port->rx_tail + 1) % RING_SIZE;
        done++;
    }
    return done;
}
