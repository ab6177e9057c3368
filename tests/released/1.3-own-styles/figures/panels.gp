# Draws `sheet_file`, the pages from which \ldgfigure builds a figure. LaTeX adds all text.
# src/plot/ writes its variables:
#   kind[p]               0 for functions of x, 1 for errors on logarithmic axes
#   first[p], last[p]     the panel's curves, which are the blocks of $curves
#   stroke[c]             1, 2, ... computed; 0 exact; -1 a slope mark; -2, -3, ... others; -1000 published
#   owner[c]              for a slope mark, the stroke of its curve. The marks are a panel's last curves.
#   x_lo[p], x_hi[p], x_log[p], x_ticks[p], and likewise for y    the axes of panel p
#   axes_left, axes_bottom, axes_right[k], axes_top[k]            where they lie on the page, in size k
is_published(c) = stroke[c] == -1000
line_style(c) = stroke[c] > 0 ? (stroke[c] - 1) % 9 + 1 : stroke[c] > -2 ? 10 - stroke[c] : is_published(c) ? 15 : 12 + (-2 - stroke[c]) % 3
first_mark(p) = last[p] + 1 - int(sum [c = first[p]:last[p]] (stroke[c] == -1))
point_size(p, c) = kind[p] == 0 || stroke[c] == -1 ? 0 : is_published(c) ? 0.8 : 0.4

# A function has no symbols, since even those of size 0 would be written for each point.
functions = 'plot for [c = first[p]:last[p]] $curves index c - 1 with lines linestyle line_style(c)'
errors = 'plot for [c = first[p]:first_mark(p) - 1] $curves index c - 1 with linespoints linestyle line_style(c) pointsize point_size(p, c)'
marks = ', for [c = first_mark(p):last[p]] $curves index c - 1 with lines linestyle owner[c] linewidth 1 dashtype 1'

set terminal pdfcairo color size page_width cm, plot_height / plot_share cm linewidth 0.5
set output sheet_file
unset key
unset mxtics
unset mytics
set lmargin at screen axes_left
set bmargin at screen axes_bottom
do for [p = 1:panels] {
  unset logscale
  set xrange [x_lo[p]:x_hi[p]]
  set yrange [y_lo[p]:y_hi[p]]
  if (x_log[p]) { set logscale x }
  if (y_log[p]) { set logscale y }
  set xtics ()
  set ytics ()
  set for [at in x_ticks[p]] xtics add ('' real(at))
  set for [at in y_ticks[p]] ytics add ('' real(at))
  do for [k = 1:sizes] {
    set rmargin at screen axes_right[k]
    set tmargin at screen axes_top[k]
    eval kind[p] == 0 ? functions : errors.(first_mark(p) > last[p] ? '' : marks)
  }
}

# A sample of each curve, for the key.
unset logscale
unset border
unset tics
unset grid
set xrange [0:2]
set yrange [-1:1]
set rmargin at screen sample_right
set bmargin at screen 0
set tmargin at screen 2 * axes_bottom
do for [p = 1:panels] for [c = first[p]:last[p]] {
  plot '+' using 1:(is_published(c) ? NaN : 0) with lines linestyle line_style(c), \
       '+' using (1):(0) every ::0::0 with points linestyle line_style(c) pointsize point_size(p, c)
}
unset output
