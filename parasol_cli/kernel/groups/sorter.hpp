// Sorts more records than fit in memory. Whenever the memory is full, they go to a temporary file
// as one sorted run, and the runs are merged at the end.
#pragma once

#include <cstdint>
#include <optional>
#include <queue>
#include <stdexcept>
#include <string>
#include <vector>

namespace parasol {

struct DiskError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Sorter {
public:
    struct Ranked {
        std::uint64_t rank;
        std::string_view record;
    };

    // `memory` is in bytes. The file is made in `folder`, and only if the memory runs out.
    Sorter(std::size_t memory, std::string folder) : memory_(memory), folder_(std::move(folder)) {}
    Sorter(const Sorter&) = delete;
    ~Sorter();

    void add(std::uint64_t rank, std::string_view record);
    // Call this once, between the last `add` and the first `next`.
    void start_merging();
    // By ascending rank, and equal ranks as they were added. A record lasts until the next call.
    std::optional<Ranked> next();

private:
    // A rank, and either where its record starts in `waiting_` or which run has it.
    using Entry = std::pair<std::uint64_t, std::size_t>;
    // Its records are in `buffer` from `used` on, and then in the file from `start` up to `end`.
    struct Run {
        std::size_t start = 0, end = 0;
        std::string buffer = {};
        std::size_t used = 0;
    };

    void sort_entries();
    void make_run();
    void write_run();
    std::string_view buffered(Run& run, std::size_t least);
    std::uint64_t read_number(Run& run);

    std::size_t memory_;
    std::string folder_;
    int file_ = -1;
    // The records that are in no run yet, as they came and then in order.
    std::string waiting_, sorted_;
    std::vector<Entry> entries_, spare_entries_;
    std::vector<Run> runs_;
    // The next rank of each run that has records left.
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heads_;
};

}  // namespace parasol
