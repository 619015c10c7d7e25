import asyncio

from pcrit.web.server.fair_queue import Busy, FairQueue


def served(queue, clients, seconds=0):
    """Who had a turn, in order, when all ask at once."""
    order = []

    async def ask(client):
        try:
            async with queue.turn(client):
                order.append(client)
                await asyncio.sleep(seconds)
        except Busy:
            pass

    async def everyone():
        await asyncio.gather(*map(ask, clients))
        await ask("z")

    asyncio.run(everyone())
    return "".join(order)


def test_clients_take_turns():
    assert served(FairQueue(), "aaaabbc") == "abcabaaz"


def test_one_client_cannot_fill_it_and_all_together_cannot_overfill_it():
    assert sorted(served(FairQueue(places=4), "aaaaabcd")) == [*"aabcz"]


def test_a_wait_that_is_too_long_is_given_up_and_frees_its_place():
    assert served(FairQueue(seconds=0.01), "aab", seconds=0.05) == "az"
