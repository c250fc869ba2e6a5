/* Finds where a match starts, given its end. This is C99 and C++ at once, and calls no library: Weft runs it,
 * and writes it into each design's TOP_starts.c.
 *
 * A rule runs backwards from the end until no path is left, which tells the first byte that can matter. From
 * there it runs forwards, and each state keeps its best score and the leftmost start that has that score.
 * Once a rule's runs backwards have cost as much as a run forwards from its last such run, it makes that one
 * instead and keeps the result. So all its matches together never cost more than a few passes over the
 * record.
 */
#ifndef WEFT_START_SEARCH_H
#define WEFT_START_SEARCH_H

#include <stdbool.h>
#include <stdint.h>

enum StartKind {
    start_bytes, /* Takes `least` to `most` bytes of class `test`. No entry scores more than `bound`. */
    start_clock, /* The same, but they are no part of a match. */
    start_any,   /* Its best input, where test node `test` - 1 holds, if `test` is not 0. */
    start_all,   /* Gates, and with start_any and start_byte_at the tests too. */
    start_not_all,
    start_none,
    start_at_least, /* Drops a score below `bound`. */
    start_at_most,  /* Cuts a score down to `bound`. */
    start_pulse,    /* Counters to `most`. An input with a score resets them. */
    start_latch,
    start_roll,
    start_byte_at /* A test: the byte at the offset `bound` is in class `test`. Class 0 holds every byte. */
};

typedef struct StartNode {
    uint8_t kind;
    uint8_t begins; /* 0: never; 1: at the record's start; 2: anywhere. */
    uint32_t first_input;
    uint32_t inputs;
    uint32_t test;
    int32_t bound;
    uint32_t least;
    uint32_t most; /* UINT32_MAX: no limit. */
} StartNode;

typedef struct StartInput {
    uint32_t node; /* From the program's first. */
    int32_t score;
} StartInput;

/* Its nodes are the tests, then those that take bytes, then the others. Each of the tests and the others
 * comes after its inputs of those kinds, unless `has_cycle`. The last one is the match. */
typedef struct StartProgram {
    uint32_t rule;
    uint64_t longest; /* Of a match, or UINT64_MAX. With no nodes, all have this length. */
    uint32_t first_node;
    uint32_t first_taker;
    uint32_t first_other;
    uint32_t nodes;
    bool has_cycle;
    uint64_t memory; /* Where its kept cells begin among those of all programs. */
} StartProgram;

typedef struct StartTables {
    const StartNode* nodes;
    const StartInput* inputs;
    const uint32_t* classes; /* Eight words each. */
    unsigned symbol_bits;
} StartTables;

/* The symbols from `first` up to `size` of the record with this number, which is not 0. */
typedef struct StartText {
    const unsigned char* bytes;
    uint64_t first;
    uint64_t size;
    uint64_t record;
} StartText;

typedef struct StartCell {
    int64_t score;
    uint64_t start;
} StartCell;

/* A run has two cells for each node, its value and its entry, and then those of the repeats. A kept run has
 * two more before them. */
typedef struct StartRun {
    const StartTables* tables;
    const StartProgram* program;
    const StartText* text;
    const StartNode* nodes;
    StartCell* cells;
    uint64_t boundary;
    uint64_t known_tests;
} StartRun;

static const StartCell start_dead = {INT64_MIN, UINT64_MAX};

static inline bool start_lives(StartCell cell) {
    return cell.score != INT64_MIN;
}

static inline bool start_is_better(StartCell one, StartCell other) {
    return one.score > other.score || (one.score == other.score && one.start < other.start);
}

static inline uint64_t start_ripe_cells(const StartNode* node) {
    return node->most == UINT32_MAX ? 1 : (uint64_t)node->most - node->least + 1;
}

static inline uint64_t start_repeat_cells(const StartNode* node) {
    return node->most == 1 ? 0 : 2 + (uint64_t)node->least + start_ripe_cells(node);
}

static inline bool start_byte_is(const StartRun* run, uint64_t at, uint32_t in_class) {
    const unsigned bits = run->tables->symbol_bits;
    const uint64_t bit = (at - run->text->first) * bits;
    unsigned symbol = 0;
    if (at >= run->text->size) return false;
    if (in_class == 0) return true;
    symbol = ((unsigned)run->text->bytes[bit / 8] >> (8 - bits - bit % 8)) & ((1U << bits) - 1);
    return ((run->tables->classes[8 * (uint64_t)in_class + symbol / 32] >> (symbol % 32)) & 1U) != 0;
}

static inline bool start_guard_holds(StartRun* run, const StartNode* guard) {
    if (guard->kind != start_any || guard->test == 0) return true;
    for (; run->known_tests < guard->test; ++run->known_tests) {
        const StartNode* test = &run->nodes[run->known_tests];
        const StartInput* inputs = &run->tables->inputs[test->first_input];
        int64_t holding = 0;
        for (uint32_t i = 0; i < test->inputs; ++i) holding += run->cells[2 * (uint64_t)inputs[i].node].score;
        bool holds =
            test->kind == start_all ? holding == test->inputs : (holding > 0) == (test->kind == start_any);
        if (test->kind == start_byte_at)
            holds = start_byte_is(run, run->boundary + (uint64_t)(int64_t)test->bound, test->test);
        run->cells[2 * run->known_tests].score = holds;
    }
    return run->cells[2 * (uint64_t)(guard->test - 1)].score != 0;
}

static inline bool start_begins(const StartRun* run, const StartNode* node) {
    return node->begins == 2 || (node->begins == 1 && run->boundary == 0);
}

/* The best of a node's inputs. Counts the live ones, and the live resets. */
static inline StartCell start_gather(const StartRun* run, const StartNode* node, uint32_t counts[2]) {
    const StartCell fresh = {0, run->boundary};
    StartCell best = start_begins(run, node) ? fresh : start_dead;
    for (uint32_t i = 0; i < node->inputs; ++i) {
        const StartInput* input = &run->tables->inputs[node->first_input + i];
        StartCell cell = run->cells[2 * (uint64_t)input->node];
        if (!start_lives(cell)) continue;
        ++counts[node->kind >= start_pulse && input->score != 0];
        cell.score += input->score;
        if (start_is_better(cell, best)) best = cell;
    }
    return best;
}

/* Moves a repeat over a byte of its class. `memory` has the length of the run of such bytes; the head and the
 * size of a queue; the last `least` entries; and that queue, of older entries whose starts rise. */
static inline StartCell start_repeat(const StartNode* node, StartCell entry, uint64_t boundary,
                                     StartCell* memory) {
    const uint64_t room = start_ripe_cells(node);
    StartCell* recent = memory + 2;
    StartCell* ripe = recent + node->least;
    uint64_t head = memory[1].start;
    uint64_t size = (uint64_t)memory[1].score;
    recent[(boundary - 1) % node->least] = entry;
    if (size > 0 && node->most != UINT32_MAX && boundary - (uint64_t)ripe[head].score > node->most) {
        head = (head + 1) % room;
        --size;
    }
    if (++memory[0].start >= node->least && start_lives(recent[boundary % node->least])) {
        const StartCell next = {(int64_t)(boundary - node->least), recent[boundary % node->least].start};
        while (size > 0 && ripe[(head + size - 1) % room].start >= next.start) --size;
        if (size < room) ripe[(head + size++) % room] = next;
    }
    memory[1].start = head;
    memory[1].score = (int64_t)size;
    if (size == 0) return start_dead;
    const StartCell oldest = {0, ripe[head].start};
    return oldest;
}

/* `held` has the count, and the leftmost start of what was counted. */
static inline StartCell start_count(const StartNode* node, StartCell best, const uint32_t counts[2],
                                    StartCell* held) {
    const StartCell zero = {0, UINT64_MAX};
    const bool steps = counts[0] > 0 && held->score < node->most;
    if (counts[1] > 0) *held = zero;
    if (counts[1] == 0 && steps) {
        ++held->score;
        if (best.start < held->start) held->start = best.start;
    }
    if (counts[1] > 0 || held->score < node->most) return start_dead;
    const StartCell reached = {0, held->start};
    if (node->kind == start_roll) *held = zero;
    return steps || node->kind == start_latch ? reached : start_dead;
}

static inline StartCell start_evaluate(StartRun* run, uint64_t index) {
    const StartNode* node = &run->nodes[index];
    const StartCell fresh = {0, run->boundary};
    uint32_t counts[2] = {0, 0};
    StartCell best = start_gather(run, node, counts);
    const bool has_all = node->inputs > 0 && counts[0] == node->inputs;
    if (node->kind == start_any) return start_lives(best) && start_guard_holds(run, node) ? best : start_dead;
    if (node->kind == start_at_least) return best.score < node->bound ? start_dead : best;
    if (node->kind == start_at_most) {
        if (best.score > node->bound) best.score = node->bound;
        return best;
    }
    if (run->boundary == 0) return start_dead;
    if (node->kind == start_all) return has_all ? best : start_dead;
    if (node->kind == start_not_all) return has_all ? start_dead : fresh;
    if (node->kind == start_none) return counts[0] > 0 ? start_dead : fresh;
    return start_count(node, best, counts, &run->cells[2 * index + 1]);
}

/* Comes to `boundary`: over the byte before it, or with nothing under way if `is_first`. */
static inline void start_step(StartRun* run, uint64_t boundary, bool is_first) {
    const StartProgram* program = run->program;
    const StartCell zero = {0, 0};
    const StartCell uncounted = {0, UINT64_MAX};
    StartCell* memory = run->cells + 2 * (uint64_t)program->nodes;
    run->boundary = boundary;
    run->known_tests = 0;
    for (uint64_t i = program->first_taker; i < program->first_other; ++i) {
        const StartNode* node = &run->nodes[i];
        StartCell* cell = &run->cells[2 * i];
        const bool takes = !is_first && start_byte_is(run, boundary - 1, node->test);
        cell[0] = takes ? cell[1] : start_dead;
        if (node->most != 1 && takes) cell[0] = start_repeat(node, cell[1], boundary, memory);
        if (node->most != 1 && !takes) memory[0] = memory[1] = zero;
        if (node->kind == start_clock && start_lives(cell[0])) cell[0].start = boundary;
        memory += start_repeat_cells(node);
    }
    for (uint64_t i = program->first_other; i < program->nodes; ++i) {
        run->cells[2 * i] = start_dead;
        if (is_first) run->cells[2 * i + 1] = uncounted;
    }
    for (bool again = true; again; again = again && program->has_cycle) {
        again = false;
        for (uint64_t i = program->first_other; i < program->nodes; ++i) {
            const StartCell value = start_evaluate(run, i);
            again = again || start_is_better(value, run->cells[2 * i]);
            run->cells[2 * i] = value;
        }
    }
    for (uint64_t i = program->first_taker; i < program->first_other; ++i) {
        uint32_t counts[2] = {0, 0};
        run->cells[2 * i + 1] = start_gather(run, &run->nodes[i], counts);
    }
}

/* Backwards, a cell's score is the least that a path must have there to make the match, or INT64_MAX. Asks
 * that of a node's inputs, and tells whether it was news to one. */
static inline bool start_ask(StartRun* run, const StartNode* node, int64_t score, uint64_t* leftmost) {
    bool is_news = false;
    if (start_begins(run, node) || node->kind == start_not_all || node->kind == start_none)
        *leftmost = run->boundary;
    for (uint32_t i = 0; i < node->inputs; ++i) {
        const StartInput* input = &run->tables->inputs[node->first_input + i];
        int64_t* asked = &run->cells[2 * (uint64_t)input->node].score;
        if (score - input->score >= *asked) continue;
        *asked = score - input->score;
        is_news = true;
    }
    return is_news;
}

/* Backwards through the nodes that take no byte. False at a counter, which may depend on any earlier byte. */
static inline bool start_ask_here(StartRun* run, uint64_t* leftmost) {
    const StartProgram* program = run->program;
    for (uint64_t i = program->first_taker; i < program->first_other; ++i) {
        const int64_t score = run->cells[2 * i + 1].score;
        if (score != INT64_MAX) start_ask(run, &run->nodes[i], score, leftmost);
    }
    for (bool again = true; again; again = again && program->has_cycle) {
        again = false;
        for (uint64_t i = program->nodes; i-- > program->first_other;) {
            const StartNode* node = &run->nodes[i];
            const int64_t score = run->cells[2 * i].score;
            if (score == INT64_MAX || (node->kind == start_at_most && score > node->bound)) continue;
            if (node->kind >= start_pulse) return false;
            if (start_guard_holds(run, node) && start_ask(run, node, score, leftmost)) again = true;
        }
    }
    return true;
}

/* Backwards over a byte; false if no path is left. A repeat's cells hold the last and the first boundary of
 * this run of its class at which it was asked for, or 0. */
static inline bool start_step_back(StartRun* run) {
    const StartProgram* program = run->program;
    const uint64_t after = run->boundary--;
    bool lives = false;
    run->known_tests = 0;
    for (uint64_t i = program->first_taker; i < program->first_other; ++i) {
        const StartNode* node = &run->nodes[i];
        StartCell* cell = &run->cells[2 * i];
        const bool is_asked =
            cell[0].score != INT64_MAX && (node->bound == INT32_MAX || cell[0].score <= node->bound);
        if (is_asked) cell[1].start = after;
        if (is_asked && cell[0].start == 0) cell[0].start = after;
        if (cell[0].start != 0 && ((node->most != UINT32_MAX && cell[1].start - run->boundary > node->most) ||
                                   !start_byte_is(run, run->boundary, node->test)))
            cell[0].start = 0;
        cell[1].score = INT64_MAX;
        if (cell[0].start != 0 && cell[0].start - run->boundary >= node->least)
            cell[1].score = node->most == 1 ? cell[0].score : 0;
        lives = lives || cell[0].start != 0;
    }
    for (uint64_t i = program->first_taker; i < program->nodes; ++i) run->cells[2 * i].score = INT64_MAX;
    return lives;
}

/* Sets `leftmost` to a boundary before which no path to the match begins, unless `stop` is reached first. */
static inline bool start_run_back(StartRun* run, int32_t score, uint64_t stop, uint64_t* leftmost) {
    const StartCell unasked = {INT64_MAX, 0};
    for (uint64_t i = 0; i < 2 * (uint64_t)run->program->nodes; ++i) run->cells[i] = unasked;
    run->cells[2 * (uint64_t)(run->program->nodes - 1)].score = score;
    *leftmost = run->boundary;
    do {
        if (!start_ask_here(run, leftmost) || run->boundary == stop) return false;
    } while (start_step_back(run));
    return true;
}

/* The start of the leftmost match that ends at `end` with `score`, or UINT64_MAX if there is none. `kept` is
 * this program's memory, at first all zeros, and `scratch` is as large. */
static inline uint64_t start_find(const StartTables* tables, const StartProgram* program,
                                  const StartText* text, StartCell* kept, StartCell* scratch, uint64_t end,
                                  int32_t score) {
    if (end > text->size) return UINT64_MAX;
    if (end == 0) return 0;
    if (program->nodes == 0) return end < program->longest ? UINT64_MAX : end - program->longest;

    /* kept[0] has the record and the steps made backwards; kept[1] whether there is a run, and its boundary.
     */
    if (kept[0].start != text->record) {
        kept[0].start = text->record;
        kept[0].score = kept[1].score = 0;
    }
    const uint64_t earliest = end < program->longest ? 0 : end - program->longest;
    const bool is_late = kept[1].score != 0 && kept[1].start > end;
    const bool resumes = kept[1].score != 0 && kept[1].start >= earliest && !is_late;
    uint64_t from = resumes ? kept[1].start : earliest;
    const uint64_t spent = is_late ? 0 : (uint64_t)kept[0].score;
    StartRun run = {tables, program, text, tables->nodes + program->first_node, scratch, end, 0};
    uint64_t leftmost = 0;
    if (spent < end - from && start_run_back(&run, score, from + spent, &leftmost)) {
        kept[0].score += (int64_t)(end - run.boundary);
        from = leftmost;
        start_step(&run, from, true);
    } else {
        if (!is_late) {
            run.cells = kept + 2;
            kept[0].score = 0;
            kept[1].score = 1;
            kept[1].start = end;
        }
        if (!resumes) start_step(&run, from, true);
    }
    while (from < end) start_step(&run, ++from, false);
    const StartCell match = run.cells[2 * (uint64_t)(program->nodes - 1)];
    return match.score == score ? match.start : UINT64_MAX;
}

#endif
