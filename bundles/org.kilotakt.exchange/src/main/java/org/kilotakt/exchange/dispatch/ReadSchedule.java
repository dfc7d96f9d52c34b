package org.kilotakt.exchange.dispatch;

import java.util.List;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Schedule;

/**
 * A schedule from a user's files.
 *
 * @param timeline the slots that it is for
 * @param assumptions what the files do not say, and was filled in
 */
public record ReadSchedule(Schedule schedule, Timeline timeline, List<String> assumptions) {}
