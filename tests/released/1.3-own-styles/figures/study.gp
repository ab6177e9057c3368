# Draws a study's panels into `figure_file`. It has the variables that panels.gp lists, and these:
#   x_min[p] ... y_max[p] the bounds of the panel's points
#   label[c], x_label[p], y_label[p], tic_label[n]   numbers of texts that LaTeX has; 0 for none
latex_label(n) = sprintf('\figurelabel{%d}', n)
key_text(n, width) = sprintf('\figurekey{%.2f}{%d}', width, n)
is_published(c) = stroke[c] == -1000
line_style(c) = stroke[c] > 0 ? (stroke[c] - 1) % 9 + 1 : stroke[c] > -2 ? 10 - stroke[c] : is_published(c) ? 15 : 12 + (-2 - stroke[c]) % 3
is_slope(c) = stroke[c] == -1
first_mark(p) = last[p] + 1 - int(sum [c = first[p]:last[p]] is_slope(c))
in_key(c) = !is_slope(c) && label[c] > 0

errors = 'plot for [c = first[p]:first_mark(p) - 1] $curves index c - 1 with linespoints linestyle line_style(c) \
  pointsize (is_published(c) ? 0.9 : 0.45) title title_of(c) at key_x(c), key_y(c)'
marks = ', for [c = first_mark(p):last[p]] $curves index c - 1 with lines linestyle owner[c] linewidth 1 dashtype 1 notitle, \
  for [c = first_mark(p):last[p]] $curves index c - 1 every ::1::1 using 1:2:(mark_text(c)) with labels left offset 0.7, 0 notitle'
mark_text(c) = '\'.latex_label(label[c])

# A round step that gives at most n intervals.
decade(v) = 10.0**floor(log10(v))
round_up(v) = v <= 1.01 ? 1 : v <= 2.02 ? 2 : v <= 5.05 ? 5 : 10
step(length, n) = decade(length / n) * round_up(length / n / decade(length / n))

columns = panels == 4 ? 2 : panels < 3 ? panels : 3
lines = (panels + columns - 1) / columns
panel_width = figure_width / (columns < 2 ? 1.5 : columns)
keys_across(p) = (kind[p] == 1 ? 3 : 2) - (columns == 3)

key_lines = 1
do for [p = 1:panels] {
  needed = (int(sum [c = first[p]:last[p]] in_key(c)) + keys_across(p) - 1) / keys_across(p)
  key_lines = needed > key_lines ? needed : key_lines
}
panel_height = 0.2 + plot_height + 1.0 + key_lines * key_line
width = columns * panel_width
height = lines * panel_height

set terminal cairolatex pdf input color size width cm, height cm
set output figure_file
set multiplot
do for [p = 1:panels] {
  left = (p - 1) % columns * panel_width
  top = height - (p - 1) / columns * panel_height - 0.2
  set lmargin at screen (left + 1.35) / width
  set rmargin at screen (left + panel_width - 0.3) / width
  set tmargin at screen top / height
  set bmargin at screen (top - plot_height) / height
  unset label
  set label 1 latex_label(x_label[p]) center at graph 0.5, screen (top - plot_height - 0.72) / height
  set label 2 latex_label(y_label[p]) center rotate by 90 at screen (left + 0.15) / width, graph 0.5

  # The key stands under the panel, in columns of fixed width.
  key_width = (panel_width - 0.5) / keys_across(p)
  place(c) = int(sum [before = first[p]:c - 1] in_key(before))
  key_x(c) = (left + 1.0 + place(c) % keys_across(p) * key_width) / width
  key_y(c) = (top - plot_height - 1.2 - place(c) / keys_across(p) * key_line) / height
  set key Left reverse samplen 1.5
  title_of(c) = !in_key(c) ? '' : key_text(label[c], key_width - 0.9)

  if (kind[p] == 1) {
    set format y '$10^{%T}$'
    set xtics ()
    set for [n = 1:tics] xtics add (latex_label(tic_label[n]) tic[n])
    unset mxtics
    unset mytics
    span = log10(x_max[p]) - log10(x_min[p]) + 1e-3
    set xrange [10**(log10(x_min[p]) - 0.05 * span):10**(log10(x_max[p]) + (columns == 3 ? 0.2 : 0.12) * span)]
    decades = ceil(log10(y_max[p]) + 0.05) - floor(log10(y_min[p]) - 0.2)
    set yrange [10.0**floor(log10(y_min[p]) - 0.2):10.0**ceil(log10(y_max[p]) + 0.05)]
    set logscale xy
    set ytics autofreq 10.0**((decades + 4) / 5) offset 0.5, 0
    set xtics offset 0, 0.3
    eval errors.(first_mark(p) > last[p] ? '' : marks)
  } else {
    unset logscale
    size = abs(y_max[p]) + abs(y_min[p])
    span = y_max[p] - y_min[p]
    span = span > 1e-9 * size ? span : size > 0 ? 0.2 * size : 1.0
    middle = (y_max[p] + y_min[p]) / 2
    set yrange [middle - 0.55 * span:middle + 0.55 * span]
    set xrange [x_min[p] - 1e-4 * (x_max[p] - x_min[p]):x_max[p] + 1e-4 * (x_max[p] - x_min[p])]
    # Far from 0, six digits would make all ticks read the same.
    set format x (x_max[p] - x_min[p] < 1e-4 * abs(x_max[p]) ? '$%.15g$' : '$%h$')
    set format y (span < 1e-4 * size ? '$%.12g$' : '$%h$')
    set xtics autofreq step(x_max[p] - x_min[p], x_max[p] - x_min[p] < 1e-4 * abs(x_max[p]) ? 2 : columns == 3 ? 5 : 7) offset 0, 0.3
    set ytics autofreq step(span, 6) offset 0.5, 0
    plot for [c = first[p]:last[p]] $curves index c - 1 with lines linestyle line_style(c) \
           title title_of(c) at key_x(c), key_y(c)
  }
}
unset multiplot
unset output
