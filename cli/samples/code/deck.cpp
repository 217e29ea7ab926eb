#include <cstdlib>
#include <vector>

void shuffle(std::vector<int> &cards) {
    for (auto top = cards.size(); top-- > 1;) {
        auto pick = std::rand() % (top + 1);
        auto card = cards[top]; cards[top] = cards[pick]; cards[pick] = card;
    }
}

// It has the shape of an exchange, but three indices: no renaming makes it one.
void rotate(std::vector<int> &cards, int first, int second, int third) {
    auto card = cards[first]; cards[first] = cards[second]; cards[third] = card;
}
